// A signed 8 x 8 radix-4 Booth multiplier with one planted fault: see ../README.md.
module booth_8x8 (
    input  wire [ 7:0] a,
    input  wire [ 7:0] b,
    output wire [15:0] p
);
  wire [8:0] minus_a;
  wire [9:0] row0, row1, row2, row3;

  negate negate_a (.a(a), .minus_a(minus_a));

  booth_digit digit0 (.a(a), .minus_a(minus_a), .code({b[1:0], 1'b0}), .row(row0));
  booth_digit digit1 (.a(a), .minus_a(minus_a), .code(b[3:1]), .row(row1));
  booth_digit digit2 (.a(a), .minus_a(minus_a), .code(b[5:3]), .row(row2));
  booth_digit digit3 (.a(a), .minus_a(minus_a), .code(b[7:5]), .row(row3));

  // Each adder settles two more bits of the product.
  wire [9:0] sum1, sum2;

  assign p[1:0] = row0[1:0];
  ripple_adder #(10) add1 (.x({{2{row0[9]}}, row0[9:2]}), .y(row1), .sum(sum1));
  assign p[3:2] = sum1[1:0];
  ripple_adder #(10) add2 (.x({{2{sum1[9]}}, sum1[9:2]}), .y(row2), .sum(sum2));
  assign p[5:4] = sum2[1:0];
  ripple_adder #(10) add3 (.x({{2{sum2[9]}}, sum2[9:2]}), .y(row3), .sum(p[15:6]));
endmodule
