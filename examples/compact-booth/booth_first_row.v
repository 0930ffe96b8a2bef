// The lowest partial product. The bit below its code is 0, so two gates decode it.
module booth_first_row (
    input  wire [15:0] a,
    input  wire [16:0] minus_a,
    input  wire [ 1:0] code,
    output wire [17:0] row
);
  wire two, pos;

  assign two = ~code[0];
  assign pos = ~(code[1] | two);

  booth_select select (
      .a(a), .minus_a(minus_a), .pos(pos), .neg(code[1]), .one(code[0]), .two(two), .row(row)
  );
endmodule
