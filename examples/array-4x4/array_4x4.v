// An unsigned 4 x 4 array multiplier: each row adds one partial product to the sum so far.
module array_4x4 (
    input  wire [3:0] a,
    input  wire [3:0] b,
    output wire [7:0] p
);
  wire [3:0] first = a & {4{b[0]}};
  wire [3:0] upper1, upper2;

  assign p[0] = first[0];
  array_row row1 (.a(a), .b(b[1]), .above({1'b0, first[3:1]}), .sum({upper1, p[1]}));
  array_row row2 (.a(a), .b(b[2]), .above(upper1), .sum({upper2, p[2]}));
  array_row row3 (.a(a), .b(b[3]), .above(upper2), .sum(p[7:3]));
endmodule
