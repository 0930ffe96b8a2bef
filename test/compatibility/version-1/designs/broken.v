module broken (input [1:0] a, b, output [3:0] p);
  assign p = a * ;
endmodule
