// In no list, so not the design.
module rival (input [1:0] a, b, output [3:0] p);
  assign p = a * b;
endmodule
