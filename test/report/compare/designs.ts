export const multiplier = (name, half, [a, b] = ['a', 'b']) =>
  `module ${name}(input [1:0] ${a}, ${b}, output [3:0] p);
    assign p[0] = ${a}[0] & ${b}[0];
    half h0(${a}[1] & ${b}[0], ${a}[0] & ${b}[1], p[1], carry);
    half h1(${a}[1] & ${b}[1], carry, p[2], p[3]);
  endmodule
  module half(input x, y, output s, c); assign c = x & y, s = ${half}; endmodule`;

export const files = {
  'lean.v': multiplier('lean', '~(c | ~(x | y))'),
  'slow.v': multiplier('slow', '~(~(x ^ y) & ~(x ^ y))', ['m', 'n']),
  'wrong.v': multiplier('wrong', 'x | y'),
};
