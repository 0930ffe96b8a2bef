export const multiplier = (sum = '^') => `module mul2(input [1:0] a, b, output [3:0] p);
  wire carry;
  assign p[0] = a[0] & b[0];
  half h0(a[1] & b[0], a[0] & b[1], p[1], carry);
  half h1(a[1] & b[1], carry, p[2], p[3]);
endmodule
module half(input x, y, output s, c);
  assign s = x ${sum} y;
  assign c = x & y;
endmodule
`;

export const wide = (fault = '') => `module wide(input signed [39:0] a, b, output signed [79:0] p);
  wire signed [79:0] exact = a * b;
  assign p = exact${fault};
endmodule
`;

export const truncated = `// mulscope: expect p == a * b
// mulscope: approximate
module cut(input [7:0] a, b, output [15:0] p);
  assign p = (a * b) & 16'hfffc;
endmodule
`;
