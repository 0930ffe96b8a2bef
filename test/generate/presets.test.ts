import { describe, expect, test } from 'vitest';
import { share } from '../../server/src/generate/presets/signed-digits';
import { FIRST_INPUT, ONE, ZERO } from '../../server/src/netlist/circuit';
import { Machine } from '../../server/src/simulation/cycles/machine';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { verilatorLint } from '../support/verilator';
import { circuitOfText } from '../support/workspace';
import { analysed, generator } from './generated';

const generate = (request) => generator.generate({ library: 'cmos', ...request });
const sound = { isTop: true, verdict: 'proved', faults: [] };
const variants = [
  { preset: 'shift-add' },
  { preset: 'shift-add-serial' },
  { preset: 'shift-add-pipelined' },
  { preset: 'rom' },
  { preset: 'rom-split' },
  { preset: 'rom-split', magnitude: true },
  { preset: 'rom-serial' },
  { preset: 'rom-serial', magnitude: true },
  { preset: 'constant', constant: '93,-21,42,1,-1,8' },
  { preset: 'constant-rom', constant: '7' },
  { preset: 'constant-rom', constant: '-5,12', digit: 3 },
  { preset: 'constant-rom', constant: '-5,12', digit: 3, magnitude: true },
  { preset: 'constant', constant: '93,-21', stages: 2 },
];

/** The variant at each width, signed and, where it can be, unsigned. */
function requestsOf(variant, widths) {
  return widths.flatMap((width) =>
    (variant.magnitude ? [false] : [false, true]).map((unsigned) => ({
      ...variant,
      width: variant.constant ? width.split('x')[0] : width,
      unsigned,
    })),
  );
}

async function expectSound(requests) {
  for (const request of requests)
    expect(await analysed(generate(request), 'cmos'), JSON.stringify(request)).toMatchObject(sound);
}

test.each(variants)('%j is proved at small and unequal widths', (variant) =>
  expectSound(
    requestsOf(variant, ['2', '4', '2x5', ...(variant.preset === 'rom' ? [] : ['7x3', '8'])]),
  ),
);

test.each([
  ...variants.filter(({ preset }) => !preset.startsWith('rom')),
  { preset: 'rom-split' },
  { preset: 'rom-serial', digit: 2 },
])('%j is proved at 16 bits', (variant) => expectSound(requestsOf(variant, ['16'])));

test('adders are gates, so their figures are exact', async () => {
  for (const request of [
    { preset: 'shift-add' },
    { preset: 'shift-add-pipelined' },
    { preset: 'constant', constant: '93' },
  ])
    expect((await analysed(generate({ ...request, width: '5' }))).estimated).toBe(false);
});

test.each(['rom', 'rom-split', 'rom-serial'])(
  'one wrong word in %s is a mismatch',
  async (preset) => {
    const request = { preset, width: '4', unsigned: true, library: 'cmos' };
    const right = generate(request);
    const wrong = { ...right, verilog: right.verilog.replace(/(y = \d+'d)6;/, '$17;') };
    expect((await analysed(wrong)).verdict).toBe('mismatch');
    const verdicts = [right, wrong].map(
      async (each) => (await generator.measure(request, each).check()).verdict,
    );
    expect(await Promise.all(verdicts)).toEqual(['proved', 'mismatch']);
  },
);

test('constants share their terms, and the terms add up', () => {
  const adders = (constants) => {
    const { shared, sums } = share(constants);
    const valueOf = (terms) =>
      terms.reduce(
        (sum, { factor, shift, negative }) =>
          sum + ((negative ? -factor : factor) << BigInt(shift)),
        0n,
      );
    expect(sums.map(valueOf)).toEqual(constants);
    expect([...shared.values()].map(valueOf)).toEqual([...shared.keys()]);
    return sums.reduce((count, terms) => count + terms.length - 1, shared.size);
  };
  expect([[255n], [85n], [21n, 42n, -84n], [5n, 37n, 161n]].map(adders)).toEqual([1, 2, 2, 3]);
  for (let k = 1n; k < 60n; k++) adders([k * 7919n, -k, k ** 5n + 1n]);
});

describe.skipIf(!hasTool('iverilog'))('Icarus', () => {
  const CYCLES = 150;
  const scattered = (cycle, salt) => Math.imul((cycle + 1) ** 2 + salt, 0x9e3779b1) >>> 12;
  /** Starts come back to back, after idle cycles and in mid-operation; a second reset cuts one short. */
  const stimulus = Array.from({ length: CYCLES }, (_, cycle) => ({
    clk: 0,
    rst: Number(cycle === 0 || cycle === 72),
    start: Number([1, 3].includes(cycle) || [0, 7, 12].includes(cycle % 23)),
    a: cycle % 46 === 12 ? 16 : scattered(cycle, 1) % 32,
    b: cycle % 46 === 12 ? 8 : scattered(cycle, 2) % 16,
  }));

  function byIcarus({ top, verilog }, inputs, outputs) {
    const steps = stimulus.map(
      (values) =>
        `${inputs.map(({ name }) => `${name} = ${values[name]};`).join(' ')}
        #1 $display("${outputs.map(() => '%b').join(' ')}", ${outputs.map(({ name }) => name).join(', ')});
        #1 tick = 1; #1 tick = 0;`,
    );
    const declared =
      (type) =>
      ({ name, signals }) =>
        `${type} [${signals.length - 1}:0] ${name};`;
    const pins = [...inputs, ...outputs].map(
      ({ name }) => `.${name}(${name === 'clk' ? 'tick' : name})`,
    );
    const bench = `module bench; reg tick = 0; ${inputs.map(declared('reg')).join(' ')} ${outputs.map(declared('wire')).join(' ')}
      ${top} dut (${pins.join(', ')}); initial begin #1 ${steps.join('\n')} end endmodule`;
    return runIcarus(verilog + bench, '2001').map((line) => line.split(' '));
  }

  function byMachine(circuit, inputs, outputs) {
    const registers = circuit.registers ?? { gates: new Int32Array(), pins: [], initial: [] };
    const clock = [...circuit.ports.keys()].find((port) => circuit.ports[port].name === 'clk');
    const machine = new Machine({ ...circuit, registers }, clock);
    return stimulus.map((values) => {
      const bits = [];
      for (const { name, signals } of inputs)
        signals.forEach((signal, bit) => (bits[signal - FIRST_INPUT] = (values[name] >> bit) & 1));
      const settled = machine.cycle(bits);
      return outputs.map(({ signals }) =>
        Array.from(signals, (signal) => ({ [ZERO]: '0', [ONE]: '1' })[settled[signal]] ?? 'x')
          .reverse()
          .join(''),
      );
    });
  }

  test.each(variants.flatMap((variant) => requestsOf(variant, ['5x4'])))(
    'agrees on every cycle of %j, and gets the products',
    async (request) => {
      const generated = generate(request);
      const circuit = await circuitOfText(generated.verilog);
      const [inputs, outputs] = ['input', 'output'].map((way) =>
        circuit.ports.filter(({ direction }) => direction === way),
      );
      const trace = byIcarus(generated, inputs, outputs);
      expect(byMachine(circuit, inputs, outputs)).toEqual(trace);

      const isSerial = outputs[0].name === 'done';
      const latency = Number(/mulscope: latency (\d+)/.exec(generated.verilog)?.[1] ?? 0);
      const read = (value, width) =>
        request.unsigned ? BigInt(value) : BigInt.asIntN(width, BigInt(value));
      let results = 0;
      trace.forEach((values, cycle) => {
        if (isSerial ? values[0] !== '1' : cycle < latency) return;
        const { a, b } = isSerial
          ? stimulus.slice(0, cycle).findLast(({ start }) => start)
          : stimulus[cycle - latency];
        const factors = request.constant?.split(',').map(BigInt) ?? [read(b, 4)];
        // Read as the manual says, so an output that is too narrow fails.
        const products = values
          .slice(Number(isSerial))
          .map((bits, index) =>
            request.unsigned && factors[index] >= 0n
              ? BigInt(`0b${bits}`)
              : BigInt.asIntN(bits.length, BigInt(`0b${bits}`)),
          );
        expect(products).toEqual(factors.map((factor) => read(a, 5) * factor));
        results++;
      });
      expect(results).toBeGreaterThan(10);
    },
  );
});

test.skipIf(!hasTool('verilator')).each(variants)("%j passes Verilator's lint", (variant) => {
  expect(verilatorLint(generate(requestsOf(variant, ['5x3'])[0]).verilog)).toEqual({
    status: 0,
    stderr: '',
  });
});

test.each([
  [{ preset: 'rom', width: '9x8' }, /2\^17 words.*rom-split/],
  [{ preset: 'rom-split', width: '256', digit: 4 }, /smaller --digit/],
  [{ preset: 'rom-split', digit: 8 }, /leave both operands whole/],
  [{ preset: 'rom-split', digit: 1.5 }, /whole number above 0/],
  [{ preset: 'rom-split', magnitude: true, unsigned: true }, /for signed operands/],
  [{ preset: 'rom', digit: 2 }, /only with these presets: rom-split, rom-serial, constant-rom/],
  [{ constant: '3' }, /only with these presets: constant, constant-rom/],
  [{ preset: 'shift-add', adder: 'ripple' }, /no choice of adder/],
  [{ preset: 'shift-add-serial', stages: 2 }, /clocked already/],
  [{ preset: 'constant' }, /needs a constant/],
  [{ preset: 'constant', constant: '3', width: '8x4' }, /one operand/],
  [{ preset: 'constant', constant: '1.5' }, /"1.5" is no whole number/],
  [{ preset: 'constant', constant: '3,0' }, /needs no multiplier/],
  [{ preset: 'constant', constant: '3,0x3' }, /3 is given twice/],
])('%j is refused with the reason', (request, reason) => {
  expect(() => generate({ width: '8', ...request })).toThrow(reason);
});
