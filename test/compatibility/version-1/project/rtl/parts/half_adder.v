module half_adder (input x, y, output s, c);
  HA cell0 (.A(x), .B(y), .S(s), .CO(c));
endmodule
