import { expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

const multiplier = (name) =>
  `module ${name}(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule\n`;
const adder = (name) =>
  `module ${name}(input [3:0] a, b, output [4:0] s); assign s = a + b; endmodule\n`;

async function topOf(text, top?) {
  return (await designOfText(text, { top })).design.module;
}

test('a multiplier wins over other roots and its testbench', async () => {
  const bench =
    'module tb; reg [3:0] a; wire [7:0] p; mul u (a, a, p); initial #1 $finish; endmodule';
  expect(await topOf(adder('add') + multiplier('mul') + bench)).toBe('mul');
});

test('a wrapper that compares the design with a model is looked through', async () => {
  const wrapper = `module check(input [3:0] a, b, output ok, output [7:0] got, want);
    assign want = a * b; mul u (a, b, got); assign ok = got == want; endmodule`;
  expect(await topOf(multiplier('mul') + wrapper)).toBe('mul');
});

test('the outermost of nested multipliers is the design', async () => {
  const outer = 'module outer(input [3:0] x, y, output [7:0] z); mul u (x, y, z); endmodule';
  expect(await topOf(multiplier('mul') + outer)).toBe('outer');
});

test('a part of a broken design does not pass for the design', async () => {
  const outer =
    'module outer(input [3:0] x, y, output [7:0] z); mul u (x, y, ); gone g (z); endmodule';
  expect(await topOf(multiplier('mul') + outer)).toBe('outer');
});

test('without a multiplier, the only root is the design', async () => {
  expect(await topOf(adder('add'))).toBe('add');
});

test('several candidates are listed', async () => {
  await expect(topOf(multiplier('one') + multiplier('two'))).rejects.toThrow(/--top: one, two/);
  await expect(topOf(multiplier('one'), 'three')).rejects.toThrow(/no module three.*one/);
});
