// mulscope: expect p == a * b
// mulscope: latency 2
module late (input clk, input [1:0] a, b, output reg [3:0] p);
  always @(posedge clk) p <= a * b;
endmodule
