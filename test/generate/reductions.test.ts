import { describe, expect, test } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { analysed, flawless, generator } from './generated';

const reductions = [
  'lr-array',
  'lr-cra',
  'lr-4to2',
  'leapfrog',
  'upper-lower',
  'eolrlf',
  'ullrlf',
  'tree-9to4',
];
const generate = (request) => generator.generate({ library: 'xor-units', ...request });
const analysedAs = (request) => analysed(generate(request), 'xor-units');
const delayOf = (request) =>
  generator.measure({ library: 'xor-units', ...request }, generate(request)).delay;

test.each(reductions)('%s is proved with few rows and with many', async (reduction) => {
  for (const request of [
    { width: '2', encoding: 'booth4' },
    { width: '8', encoding: 'npr3b', adder: 'earliest-first-ao' },
    { width: '3x11', encoding: 'simple', unsigned: true },
    { width: '4x18', encoding: 'booth4', adder: 'ripple' },
  ])
    expect(await analysedAs({ ...request, reduction }), request.width).toMatchObject(flawless);
});

test.each([
  ['array', 'sscc', 'mux'],
  ['wallace', 'cssc', 'nand2'],
  ['dadda', 'cssc', 'nand3'],
  ['tree-4to2', 'cssc', undefined],
  ['tree-4to2', undefined, 'nand2'],
  ['tdm', 'sscc', 'nand3'],
])('%s takes flow %s and full adder %s', async (reduction, flow, fullAdder) => {
  const plain = { width: '7', reduction };
  const styled = generate({ ...plain, flow, fullAdder });
  const body = ({ verilog }) => verilog.slice(verilog.indexOf('\nmodule'));
  expect(body(styled)).not.toEqual(body(generate(plain)));
  expect(await analysed(styled, 'xor-units')).toMatchObject(flawless);
});

test('the cells of the 4:2 compressor are proved at 32×32', async () => {
  const request = { width: '32', encoding: 'npr3b', reduction: 'ullrlf' };
  for (const cell of ['compressor', 'compressor_chain', 'compressor_tree'])
    expect(generate(request).verilog).toContain(`module mul32x32_signed_${cell} (`);
  expect(await analysedAs(request)).toMatchObject(flawless);
});

test.skipIf(!hasTool('iverilog')).each(reductions)('Icarus finds %s equal to *', (reduction) => {
  const { top, verilog } = generate({
    width: '9x20',
    encoding: 'booth4',
    reduction,
    adder: 'earliest-first-ao',
  });
  const bench = `module bench; reg signed [8:0] a; reg signed [19:0] b; wire signed [28:0] p; integer right = 0;
    ${top} dut (a, b, p);
    initial begin repeat (50) begin {a, b} = $random; #1 right = right + (p === a * b); end $display("%0d", right); end endmodule`;
  expect(runIcarus(verilog + bench, '2001')).toEqual(['50']);
});

describe('logic delay', () => {
  test.each([
    ['tree-9to4', 18],
    ['leapfrog', 22],
    ['eolrlf', 18.5],
    ['ullrlf', 19],
  ])('of %s is near the published %d XORs', (reduction, published) => {
    const style = { flow: 'cssc', fullAdder: 'nand3', adder: 'earliest-first-ao' };
    const delay = delayOf({ width: '32', encoding: 'npr3b', reduction, ...style });
    expect(Math.abs(delay / published - 1)).toBeLessThan(0.15);
  });

  test('of lr-array grows by two XORs a row with sscc, and by one with cssc', () => {
    const growth = (flow) => {
      const [narrow, wide] = ['12', '20'].map((width) =>
        delayOf({ width, unsigned: true, reduction: 'lr-array', flow, adder: 'earliest-first-ao' }),
      );
      return Math.round((wide - narrow) / 8);
    };
    expect([growth('sscc'), growth('cssc')]).toEqual([2, 1]);
  });
});

test('of two bits that arrive together, cssc gives the fast pin to the more active', () => {
  // The first row's sums and carries tie. The carries come last in row order, but the sums switch more.
  const { verilog } = generate({ width: '8', unsigned: true, reduction: 'lr-array', flow: 'cssc' });
  expect(verilog).toContain(' fa9_1 (.a(row4[9]), .b(fa8_0_carry), .c(fa9_0_sum),');
});
