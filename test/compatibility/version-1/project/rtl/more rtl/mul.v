// mulscope: expect p == a * b
// mulscope: latency 1
// mulscope: budget transistors <= 116, area <= 68
module mul (input clk, input [`WIDTH-1:0] a, b, output reg [2*`WIDTH-1:0] `PRODUCT);
  wire [3:0] sum;
  wire left, right, both, carry;
`include "left.inc"
`include "right.inc"
`include "both.inc"
  low lowest (a[`LOW], b[`LOW], sum[0]);
  half_adder middle (left, right, sum[1], carry);
  top_bits highest (both, carry, sum[3:2]);
`ifdef WHOLE
`ifndef FAULTY
  always @(posedge clk) p <= sum;
`endif
`endif
endmodule
