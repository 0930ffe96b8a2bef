module top_bits (input x, y, output [1:0] z);
  last_adder last (x, y, z[0], z[1]);
endmodule
