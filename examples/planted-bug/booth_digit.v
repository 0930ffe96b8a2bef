// One partial product: a * (-2 code[2] + code[1] + code[0]).
module booth_digit (
    input  wire [7:0] a,
    input  wire [8:0] minus_a,
    input  wire [2:0] code,
    output wire [9:0] row
);
  wire       one    = code[1] ^ code[0];
  wire       two    = ~one & (code[2] ^ code[1]);
  wire [8:0] chosen = code[2] ? minus_a : {a[7], a};

  wire [9:0] single  = {chosen[8], chosen};
  wire [9:0] doubled = {chosen[7], chosen[7:0], 1'b0};

  assign row = (single & {10{one}}) | (doubled & {10{two}});
endmodule
