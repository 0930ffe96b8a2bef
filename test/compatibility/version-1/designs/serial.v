// mulscope: expect p == a * b
// mulscope: handshake start -> done
module serial (input clk, start, input [1:0] a, b, output reg [3:0] p, output done);
  reg [1:0] step;
  assign done = step == 2;
  always @(posedge clk)
    if (start) {p, step} <= 0;
    else if (!done) {p, step} <= {p + ({4{b[step[0]]}} & {2'b0, a} << step), step + 2'd1};
endmodule
