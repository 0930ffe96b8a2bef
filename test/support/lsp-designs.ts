// A 2×2 multiplier in two files, for the tests of the language server.
export const HALF = `module half(input x, y, output s, c);
  assign s = x ^ y;
  assign c = x & y;
endmodule
`;
export const TOP = `module mul(input [1:0] a, b, output [3:0] p);
  wire k;
  assign p[0] = a[0] & b[0];
  half h0(a[1] & b[0], a[0] & b[1], p[1], k);
  half h1(a[1] & b[1], k, p[2], p[3]);
endmodule
`;
export const PROJECT = `//- /half.v\n${HALF}//- /mul.v\n${TOP}`;
export const FAULTY_PROJECT = PROJECT.replace('^', '|');
