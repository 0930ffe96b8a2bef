// Nearer than the right one, and excluded.
module last_adder (input x, y, output s, c);
  assign {c, s} = {x, y};
endmodule
