// DFF takes 12 from its clock, LATCH 9, NOT 3, NAND2 5 and XOR2 15.
export const PIPELINE = `module flop(input clk, d, output reg q);
  always @(posedge clk) q <= d;
endmodule
module top(input clk, a, b, output y);
  reg r, s;
  wire t;
  always @(posedge clk) r <= ~a;
  flop u(clk, b, t);
  wire n = ~(t & b);
  always @(negedge clk) s <= n ^ r;
  assign y = ~s;
endmodule
`;

export const MULTIPLIER = `\
module mul(input clk, input [2:0] a, b, output reg [5:0] p);
  reg [2:0] x, y;
  always @(posedge clk) begin
    x <= a;
    y <= b;
    p <= x * y;
  end
endmodule
`;
