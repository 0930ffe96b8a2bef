import { expect, test } from 'vitest';
import { designOfText } from '../../support/workspace';
import { FULL_ADDER, hintsFor } from './support';

const moduleOf = (body) => `module m(input a, b, c, d, e, output y, z);\n${body}\nendmodule\n`;
const bodies = async (body, options?) =>
  (await hintsFor(moduleOf(body), options)).map(({ fixed }) =>
    fixed.split('\n').slice(1, -2).join('\n'),
  );

test.each([
  ['assign y = ~a & ~b;', 'assign y = ~(a | b);'],
  ['assign y = ~(~a);', 'assign y = a;'],
  ['assign y = ~(a & b) & ~(c & d);', 'assign y = ~((a & b) | (c & d));'],
  ['assign y = ~((a & b) | (a & c));', 'assign y = ~(a & (b | c));'],
  ["assign y = a & 1'b1; // keep", 'assign y = a; // keep'],
  ["wire k = 1'b1; assign y = a ^ k;", "wire k = 1'b1; assign y = ~a;"],
  ["nand g(y, a, 1'b1);", 'not g(y, a);'],
  ["xor (y, a, 1'b1, b);", 'xnor (y, a, b);'],
  ['wire \\p+ = a; assign y = ~b & ~\\p+ ;', 'wire \\p+ = a; assign y = ~(b | \\p+ ) ;'],
  ['wire t;\n  assign t = a & b;\nassign y = a;', 'assign y = a;'],
  ['wire t, u, v; assign u = a, t = a & b, v = ~t, y = u;', 'wire u; assign u = a, y = u;'],
  ['wire t = a /* why */ & b; assign y = a;', '/* why */  assign y = a;'],
  [
    'wire [1:0] t; and (t[0], a, b), (t[1], a, c); assign y = t[1];',
    'wire [1:0] t; and (t[1], a, c); assign y = t[1];',
  ],
])('%s', async (body, fixed) => {
  expect(await bodies(body)).toEqual([fixed]);
});

test.each([
  ['a cell already', 'assign y = ~((a & b) | (c & d));'],
  ['an x', "assign y = 1'bx & 1'b0;"],
  ['an undriven net', 'wire u; assign y = a | (a & u);'],
  ['a macro', '`define N(p, q) ~p & ~q\nassign y = `N(a, b);'],
  ['a comment in the way', 'assign y = ~a /* first */ & ~b;'],
  ['a wider operand', "wire [1:0] v = {a, b}; assign {y, z} = v & 1'b1;"],
  ['a parameter as the constant', 'parameter K = 1; assign y = a & K[0];'],
  ['a width from a parameter', "parameter W = 1; wire [W-1:0] v = a, w = v & 1'b1; assign y = ^w;"],
  [
    'logic that another branch reads',
    'parameter K = 0; wire t = a & b; if (K) assign y = t; else assign y = a;',
  ],
  [
    'one copy of a loop',
    "wire [2:0] k; assign k[0] = 1'b1; for (genvar i = 0; i < 2; i++) assign k[i+1] = k[i] & a; assign y = k[2];",
  ],
])('no fix for %s', async (_, body) => {
  expect(await bodies(body, { name: 'design.sv' })).toEqual([]);
});

test('the form depends on the library', async () => {
  const body = 'assign y = ~(a & b) & ~c;';
  expect(await bodies(body)).toEqual(['assign y = ~((a & b) | c);']);
  expect(await bodies(body, { library: 'basic' })).not.toEqual(await bodies(body));
});

test('a gain is given for the module and for the design', async () => {
  const [hint] = await hintsFor(
    `module n(input a, b, output y); assign y = ~a & ~b; endmodule\n` +
      moduleOf('n u(a, b, z), v(z, c, y);'),
  );
  expect(hint.diagnostic.message).toBe(
    "'~(a | b)' is the same function: saves 6 transistors, delay 10 → 5; in m, saves 12 transistors, delay 20 → 10.",
  );
});

test('a late signal moves to the fast pin, if the pins are interchangeable', async () => {
  const user = moduleOf('wire late = a ^ b ^ c;\ncell3 u(.p(late), .q(d), .r(e), .s(y), .t(z));');
  const swapsIn = async (child) =>
    (await hintsFor(child + user)).filter(({ code }) => code === 'late-input');
  const [hint] = await swapsIn(FULL_ADDER);
  expect(hint.fixed).toContain('.p(e), .q(d), .r(late)');
  expect(hint.fix.title).toBe("Swap 'late' and 'e' (delay 60 → 45)");
  expect(await swapsIn(FULL_ADDER.replace('~(p & q)', '~(p | q)'))).toEqual([]);
});

test('an x from a parent is not hidden', async () => {
  const child = 'module n(input a, b, output y); assign y = a | (a & b); endmodule\n';
  expect(await hintsFor(child + moduleOf('n u(a, b, y);'))).toHaveLength(1);
  expect(await hintsFor(child + moduleOf("n u(a, 1'bx, y);"))).toEqual([]);
});

test('a search can be cancelled, and has a time cap', async () => {
  const { workspace, design } = await designOfText(moduleOf('assign y = ~a & ~b;'));
  await expect(workspace.hints.find(design.file, 9, AbortSignal.abort())).rejects.toThrow();
  expect(workspace.hints.known(design.file)).toBeUndefined();
  expect(await workspace.hints.find(design.file, 0)).toEqual([]);
});
