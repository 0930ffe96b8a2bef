import { describe, expect, test } from 'vitest';
import { listChoices } from '../../server/src/generate/generate';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { verilatorLint } from '../support/verilator';
import { analysed, flawless, generator } from './generated';

const names = (option) => listChoices()[option].map(({ name }) => name);
const generate = (request) => generator.generate({ library: 'basic', ...request });
const inTurn = (option, turn) => names(option)[turn % names(option).length];
const SMALL_WIDTHS = ['2', '3x7', '6x5'];
/** Every encoding with every reduction. The adders and widths take turns, and so meet all of both. */
const combinations = names('encoding').flatMap((encoding, row) =>
  names('reduction').map((reduction, column) => ({
    encoding,
    reduction,
    adder: inTurn('adder', row + column),
    width: SMALL_WIDTHS[(row + column) % SMALL_WIDTHS.length],
  })),
);
/** Each choice of each stage is in at least one. */
const sample = Array.from(
  { length: Math.max(...['encoding', 'reduction', 'adder'].map((option) => names(option).length)) },
  (_, turn) => ({
    encoding: inTurn('encoding', turn),
    reduction: inTurn('reduction', turn),
    adder: inTurn('adder', turn),
  }),
);

test.each([
  ['16', 6530, 470],
  ['8', 1662, 253],
])(
  'compact-booth at %s bits has %i transistors and delay %i',
  async (width, transistors, delay) => {
    for (const library of ['basic', 'cmos']) {
      expect(
        await analysed(generate({ width, preset: 'compact-booth', library }), library),
      ).toMatchObject({ ...flawless, transistors, delay });
    }
  },
);

test.each(combinations)('$encoding, $reduction, $adder is proved at $width', async (request) => {
  for (const unsigned of [false, true])
    expect(await analysed(generate({ ...request, unsigned })), `${unsigned}`).toMatchObject(
      flawless,
    );
});

test.each(sample)('$encoding, $reduction, $adder is proved at 32×32', async (architecture) => {
  for (const unsigned of [false, true]) {
    expect(
      await analysed(generate({ ...architecture, width: '32', unsigned, library: 'cmos' }), 'cmos'),
    ).toMatchObject(flawless);
  }
});

describe('other tools', () => {
  const designs = sample.map((architecture, index) => ({
    ...architecture,
    width: '11x9',
    unsigned: index >= 3,
  }));

  test.skipIf(!hasTool('iverilog')).each(designs)(
    'Icarus finds $encoding, $reduction, $adder equal to *',
    (request) => {
      const { top, verilog } = generate(request);
      const sign = request.unsigned ? '' : 'signed';
      const bench = `module bench; reg ${sign} [10:0] a; reg ${sign} [8:0] b; wire ${sign} [19:0] p; integer right = 0;
      ${top} dut (a, b, p);
      initial begin repeat (500) begin {a, b} = $random; #1 right = right + (p === a * b); end $display("%0d", right); end endmodule`;
      expect(runIcarus(verilog + bench, '2001')).toEqual(['500']);
    },
  );

  test.skipIf(!hasTool('verilator')).each(designs)(
    "$encoding, $reduction, $adder passes Verilator's lint",
    (request) => {
      expect(verilatorLint(generate(request).verilog)).toEqual({ status: 0, stderr: '' });
    },
  );
});

test.each([
  [{ width: '1' }, /from 2 to 256/],
  [{ width: '8x257' }, /from 2 to 256/],
  [{ width: '8 bits' }, /not M or MxN/],
  [{ adder: 'constructor' }, /no adder named "constructor".*ripple/],
  [{ preset: 'compact-booth', adder: 'sklansky' }, /has its own adder, ripple/],
  [{ top: 'wire' }, /no plain Verilog name/],
  [{ top: 'm(); //' }, /no plain Verilog name/],
])('%j is refused with the reason', (request, reason) => {
  expect(() => generate({ width: '8', ...request })).toThrow(reason);
});
