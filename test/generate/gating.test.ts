import { describe, expect, test } from 'vitest';
import { randomWords } from '../../server/src/common/random';
import { benchFor, simulatedLines } from '../simulation/cycles';
import { check, edited } from '../support/clocked/check';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { analysed, generator } from './generated';

const made = (request) => generator.generate({ library: 'basic', top: 'm', ...request });
const SCHEMES = ['x', 'y', 'p', 'joint', 'general'];
const KINDS = [
  { registered: true, encoding: 'booth4' },
  ...SCHEMES.map((gating) => ({ gating })),
  { gating: 'general', reduction: 'ullrlf', encoding: 'npr3b' },
  { gating: 'general', reduction: 'tree-9to4', encoding: 'pr3a' },
];

test.each([
  ...KINDS.map((kind) => ({ ...kind, width: '8' })),
  ...SCHEMES.map((gating) => ({ gating, width: '5x7', unsigned: true })),
  { gating: 'general', width: '3' },
  { gating: 'general', width: '7x5', gateX: 6, gateY: 4, adder: 'ripple' },
  { gating: 'general', width: '6x9', gateX: 2, gateY: 2, encoding: 'pr5' },
  { gating: 'joint', width: '9x4', flow: 'cssc', fullAdder: 'mux', encoding: 'pr3c' },
  { gating: 'p', width: '10x4', gateX: 3, gateY: 2 },
  { gating: 'general', width: '8', reduction: 'ullrlf' },
  { gating: 'general', width: '8', reduction: 'tree-9to4', unsigned: true },
  { gating: 'joint', width: '32' },
  { gating: 'general', width: '32' },
])('%j is proved, with no warning', async (request) => {
  expect(await analysed(made(request))).toMatchObject({ verdict: 'proved', faults: [] });
});

describe('a planted fault is a mismatch at 32 x 32', () => {
  const { verilog } = made({ gating: 'general', width: '32' });
  test.each([
    ['no sign restoration', /(wire restored50 = .* : )\w+/, "$11'b0"],
    ['a latch open in the wrong mode', '.open(a_wide), .d(b[3])', '.open(~a_wide), .d(b[3])'],
    ['a detector off by one bit', '&a[31:9] | ~|a[31:9]', '&a[31:10] | ~|a[31:10]'],
    ['an old value let through', /(wire live20_0 = \S+) & \w+/, '$1'],
  ])('%s', async (_, from, to) => {
    const faulty = verilog.replace(from, to);
    expect(faulty).not.toBe(verilog);
    expect((await check(faulty)).verdict).toBe('mismatch');
  });
});

describe("a user's own gated design", () => {
  const design = `module m(input clk, rst, input [23:0] a, b, output reg [47:0] p);
    reg [7:0] al; reg [15:0] ah; reg [23:0] y; reg wide;
    wire [23:0] x = {wide ? ah : 16'd0, al};
    always @(posedge clk) begin
      al <= a[7:0]; y <= b; wide <= |a[23:8];
      if (|a[23:8]) ah <= a[23:8];
      p <= rst ? 0 : x * y;
    end
  endmodule`;

  test('is recognised and proved', async () => {
    const { verdict, latency, conditions } = await check(design);
    expect({ verdict, latency }).toEqual({ verdict: 'proved', latency: 2 });
    expect(conditions).toContain('from any state');
  });

  test('fails if one width is not loaded', async () => {
    const faulty = edited(design, 'if (|a[23:8])', 'if (|a[23:9])');
    const { verdict, counterexample } = await check(faulty);
    expect(verdict).toBe('mismatch');
    expect(Number(counterexample.inputs.a) >> 8).toBe(1);
  });

  test('is only tested if it relies on its reset', async () => {
    const relying = edited(
      edited(design, 'reg wide;', 'reg wide, bad; always @(posedge clk) if (rst) bad <= 0;'),
      'x * y',
      '(x ^ bad) * y',
    );
    const { verdict, reason } = await check(relying);
    expect(verdict).toBe('tested');
    expect(reason).toContain('0 of 2 modes');
  });
});

test.skipIf(!hasTool('iverilog')).each(KINDS)(
  'Icarus agrees on %j, cycle by cycle',
  async (kind) => {
    const { verilog: text } = made({ ...kind, width: '12' });
    const random = randomWords(1);
    const operand = () => BigInt.asIntN(1 + ((random() >>> 0) % 12), BigInt(random()));
    const pairs = Array.from({ length: 200 }, () => [operand(), operand()]);
    const bits = (value, width) => BigInt.asUintN(width, value).toString(2).padStart(width, '0');
    const vectors = pairs.map(([a, b]) => ({ a: `12'b${bits(a, 12)}`, b: `12'b${bits(b, 12)}` }));
    const design = {
      name: 'm',
      text,
      inputs: [
        { name: 'clk', width: 1 },
        { name: 'a', width: 12 },
        { name: 'b', width: 12 },
      ],
      outputs: [{ name: 'p', width: 24 }],
    };
    const products = pairs.slice(0, -1).map(([a, b]) => `m ${bits(a * b, 24)}`);
    expect(runIcarus(`${text}\n${benchFor(design, vectors)}`, '2001').slice(1)).toEqual(products);
    expect((await simulatedLines(design, vectors)).slice(1)).toEqual(products);
  },
);

test('a trace picks the positions with the fewest active bits', () => {
  const operations = (count, a, b) => new Array(count).fill({ inputs: { a, b } });
  const trace = [...operations(9, '-16', '127'), ...operations(1, '0x4000', '1')];
  const { gating, verilog } = made({ width: '16', gating: 'joint', trace });
  expect(gating).toMatchObject({ gateX: 5, gateY: 8 });
  expect(gating.modes.map(({ share }) => share.toFixed(2))).toEqual(['0.90', '0.10']);
  expect(gating.activeShare).toBeCloseTo((0.9 * 5 * 8) / 256 + 0.1);
  expect(verilog).toContain('--gate-x 5 --gate-y 8');
  expect(made({ width: '16', gating: 'joint', gateX: 7, trace }).gating.gateX).toBe(7);
});

test.each([
  [{ gateX: 3 }, 'only with --gating'],
  [{ gating: 'x', gateY: 3 }, 'does not gate b'],
  [{ gating: 'x', gateX: 8 }, 'from 2 to 7'],
  [{ gating: 'x', width: '2x8' }, 'more than 2 bits'],
  [{ gating: 'x', registered: true }, 'registers already'],
  [{ registered: true, stages: 2 }, 'neither --gating nor --registered'],
  [{ gating: 'joint', reduction: 'ullrlf' }, '--reduction: array'],
  [{ gating: 'p', encoding: 'pr3a' }, '--encoding: simple'],
  [{ gating: 'y', encoding: 'pr3a', gateY: 3 }, 'must be even'],
  [{ gating: 'y', representation: 'sm' }, '--representation: twos'],
  [
    { gating: 'y', trace: [{ inputs: { a: '1' }, origin: { file: 't.csv', line: 2 } }] },
    't.csv:2: b has',
  ],
])('%j is refused', (request, message) => {
  expect(() => made({ width: '8', ...request })).toThrow(message);
});
