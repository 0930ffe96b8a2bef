module right (input [1:0] a, b, output [3:0] p);
  wire carry;
  assign p[0] = a[0] & b[0];
  half_adder middle (a[1] & b[0], a[0] & b[1], p[1], carry);
  half_adder high (a[1] & b[1], carry, p[2], p[3]);
endmodule

module half_adder (input x, y, output s, c);
  assign s = x ^ y;
  assign c = x & y;
endmodule
