// mulscope: expect p == a * b
// mulscope: approximate wce <= 1
module rough (input [1:0] a, b, output [3:0] p);
  assign p = a * b & 4'b1110;
endmodule
