import { expect, test } from 'vitest';
import { listChoices } from '../../server/src/generate/generate';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { analysed, flawless, generator } from './generated';

const names = (option) => listChoices()[option].map(({ name }) => name);
const inTurn = (option, turn) => names(option)[turn % names(option).length];
const generate = (request) => generator.generate({ library: 'basic', ...request });

const forms = [
  { representation: 'sm', converter: 'linear' },
  { representation: 'sm', converter: 'tree' },
  { representation: 'p1', converter: 'linear' },
  { representation: 'p1', converter: 'tree' },
  { representation: 'p1-cs' },
];
const turns = Math.max(...['encoding', 'reduction', 'adder'].map((option) => names(option).length));
/** Each representation meets every choice of every stage. */
const combinations = ['sm', 'p1', 'p1-cs'].flatMap((representation, offset) =>
  Array.from({ length: turns }, (_, turn) => ({
    representation,
    encoding: inTurn('encoding', turn),
    reduction: inTurn('reduction', turn + offset),
    adder: inTurn('adder', turn + 2 * offset),
  })),
);

test.each(combinations)(
  '$representation, $encoding, $reduction, $adder is proved at small, odd and unequal widths',
  async (request) => {
    for (const width of ['2', '3x7', '6x5'])
      expect(await analysed(generate({ ...request, width })), width).toMatchObject(flawless);
  },
);

test.each(forms)('%j is proved at 8×8 and 32×32', async (form) => {
  const library = 'generic180';
  for (const width of ['8', '32'])
    expect(await analysed(generate({ ...form, width, library }), library), width).toMatchObject(
      flawless,
    );
});

test.skipIf(!hasTool('iverilog')).each(forms)(
  'Icarus finds %j equal to *, also for 0 and the most negative operands',
  (form) => {
    const { top, verilog } = generate({ ...form, width: '13x10' });
    const bench = `module bench; reg signed [12:0] a; reg signed [9:0] b; wire signed [22:0] p; integer i, right = 0;
      ${top} dut (a, b, p);
      initial begin
        for (i = 0; i < 400; i = i + 1) begin
          {a, b} = $random;
          if (i % 4 < 2) a = i % 4 << 12;
          if (i / 4 % 4 < 2) b = i / 4 % 4 << 9;
          #1 right = right + (p === a * b);
        end
        $display("%0d", right);
      end endmodule`;
    expect(runIcarus(verilog + bench, '2001')).toEqual(['400']);
  },
);

test.each(['sm', 'p1', 'p1-cs'])(
  '%s has its registers after the conversion',
  async (representation) => {
    const generated = generate({ width: '6x5', representation, registered: true });
    expect(generated.verilog).toContain('h_reg <= h;');
    expect(generated.verilog).not.toContain('a_reg');
    expect(await analysed(generated)).toMatchObject(flawless);
  },
);

test('the tree converter is the default, and is larger and faster than the linear one', async () => {
  const request = { width: '10', representation: 'sm' };
  const [unnamed, tree, linear] = await Promise.all(
    [undefined, 'tree', 'linear'].map((converter) => analysed(generate({ ...request, converter }))),
  );
  expect(unnamed).toEqual(tree);
  expect(tree.transistors).toBeGreaterThan(linear.transistors);
  expect(tree.delay).toBeLessThan(linear.delay);
});

test.each([
  [{ representation: 'sm', unsigned: true }, /--representation sm is for signed operands/],
  [{ representation: 'p1-cs', unsigned: true }, /--representation p1-cs is for signed/],
  [{ converter: 'tree' }, /--converter goes only with these representations: sm, p1\./],
  [{ representation: 'p1-cs', converter: 'linear' }, /--converter goes only with/],
  [{ representation: 'sm', converter: 'ring' }, /no converter named "ring".*linear, tree/],
])('%j is refused with the reason', (request, reason) => {
  expect(() => generate({ width: '8', ...request })).toThrow(reason);
});
