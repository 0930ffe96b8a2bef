import { expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

const text = `module half(input a, b, output s, c);
  assign c = a & b;
  assign s = ~(~(a | b) | c);
endmodule
module top(input [1:0] x, output [1:0] y);
  half h (.a(x[0]), .b(x[1]), .s(y[0]), .c(y[1]));
endmodule`;

async function describeAt(line, word) {
  const { workspace, design } = await designOfText(text);
  return workspace.describe(design.file, {
    line,
    column: text.split('\n')[line - 1].indexOf(word) + 1,
  });
}

test('a module has its figures and pin-to-pin delays', async () => {
  const { transistors, delay, pinDelays } = await describeAt(1, 'half');
  expect([transistors, delay]).toEqual([14, 12]);
  expect(pinDelays.map(({ from, to, delay }) => `${from} ${to} ${delay}`)).toEqual([
    'a s 12',
    'a c 7',
    'b s 12',
    'b c 7',
  ]);
});

test('an instance is described at its name and at its module', async () => {
  for (const word of ['half', 'h (']) {
    expect(await describeAt(6, word)).toMatchObject({
      module: 'half',
      transistors: 14,
      instance: { name: 'h', count: 1 },
    });
  }
});

test('a net has an arrival, a slack and a driver for each selected bit', async () => {
  expect((await describeAt(6, 'y[1]')).bits).toEqual([
    { name: 'y[1]', arrival: 7, slack: 0, driver: 'AND2' },
  ]);
  expect((await describeAt(5, 'y)')).bits.map(({ arrival }) => arrival)).toEqual([12, 7]);
});

test('an operator gives the cell that it became', async () => {
  const { cells, covers } = await describeAt(3, '| b');
  expect(cells).toMatchObject([{ cell: 'NOR2', count: 1, transistors: 4, delay: 5 }]);
  expect(text.split('\n')[2].slice(covers.column - 1, covers.endColumn - 1)).toBe('~(a | b)');
});
