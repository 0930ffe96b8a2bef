module last_adder (input x, y, output s, c);
  half_adder only (x, y, s, c);
endmodule
