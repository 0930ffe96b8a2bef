// mulscope: ignore
module ignored (input [1:0] a, b, output [3:0] p);
  assign p = a * b;
endmodule
