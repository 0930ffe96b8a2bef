// One radix-4 Booth partial product: a * (-2 code[2] + code[1] + code[0]).
module booth_row (
    input  wire [15:0] a,
    input  wire [16:0] minus_a,
    input  wire [ 2:0] code,
    output wire [17:0] row
);
  wire both, neither, top_clear, one, two, neg, pos;

  assign both      = code[1] & code[0];
  assign neither   = ~(code[1] | code[0]);
  assign top_clear = ~code[2];
  assign one       = ~(both | neither);
  assign two       = ~one;
  assign neg       = ~(top_clear | both);
  assign pos       = ~(code[2] | neither);

  booth_select select (
      .a(a), .minus_a(minus_a), .pos(pos), .neg(neg), .one(one), .two(two), .row(row)
  );
endmodule
