import { text as textOf } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import {
  booth,
  earlyExit,
  enabledPipeline,
  flagless,
  gatedPipeline,
  pipeline,
  serial,
} from '../support/clocked/designs';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designOfText } from '../support/workspace';

const skipping = pipeline(4).replace('high <= x *', 'high <= a *');
const uncleared = serial(4).replace('y <= b; p <= 0;', 'y <= b;');
const stalling = serial(4).replace('done <= left == 1;', 'done <= left == 1 && a != 13;');
const counter = `module m(input clk, rst, input [3:0] by, output reg [3:0] n);
  always @(posedge clk) n <= rst ? 0 : n + by;
endmodule`;
const counting = ['1', '0', '0', '0'].map((rst) => ({ rst, by: '3' }));
const pairs = [
  [3, 5],
  [7, 7],
  [0, 6],
  [6, 1],
].map(([a, b]) => ({ a: `${a}`, b: `${b}` }));
const asVectors = (rows) => rows.map((inputs) => ({ inputs }));
const designs = Object.entries({
  pipeline: pipeline(4),
  serial: serial(4),
  enabledPipeline,
  gatedPipeline,
  booth,
  earlyExit,
  flagless,
});

function run(testbench, verilog) {
  try {
    return runIcarus(`${testbench}${verilog}\n`).join('\n');
  } catch (error) {
    return `${error.stdout}${error.stderr}`;
  }
}

async function checked(verilog) {
  const { workspace, design } = await designOfText(verilog);
  const { result } = await workspace.check(design, { method: 'auto', seconds: 10 });
  return { probe: workspace.probe, design, found: result.counterexample };
}

describe('a clocked run', () => {
  it.each(designs)('drives %s by its protocol', async (_, verilog) => {
    const { workspace, design } = await designOfText(verilog);
    const results = await workspace.simulate(design, pairs);
    expect(results.map(({ outputs }) => outputs.p)).toEqual(['15', '49', '0', '6']);
    expect(results.every(({ comparison }) => comparison.matches)).toBe(true);
    if (!hasTool('iverilog')) return;
    const testbench = await workspace.probe.testbench(design, asVectors(pairs));
    expect(run(testbench, verilog)).toMatch(/^PASS: 4 vectors/);
  });

  it('takes a vector per cycle where the controls are named', async () => {
    const free = await designOfText(counter);
    const counts = await free.workspace.simulate(free.design, counting);
    expect(counts.map(({ outputs }) => outputs.n)).toEqual(['x', '0', '3', '6']);
    await expect(
      free.workspace.simulate(free.design, [{ ...counting[0], clk: '1' }]),
    ).rejects.toThrow(/whole cycle/);

    const { workspace, design } = await designOfText(pipeline(4));
    const results = await workspace.simulate(
      design,
      pairs.map((pair) => ({ ...pair, rst_n: '1' })),
    );
    expect(results.map(({ outputs }) => outputs.p)).toEqual(['x', 'x', 'x', '15']);
    expect(results.some(({ comparison }) => comparison)).toBe(false);
  });

  it('gives up on a result that never comes, and goes on', async () => {
    const { workspace, design } = await designOfText(
      serial(8).replace('done <= left == 1;', 'done <= left == 1 && p != 173;'),
    );
    const [stalled, next] = await workspace.simulate(design, [{ a: '173', b: '1' }, pairs[0]]);
    expect(stalled).toMatchObject({ timing: { awaited: 'done' }, comparison: { matches: false } });
    expect(next.outputs.p).toBe('15');
  });

  it.each([skipping, uncleared])(
    'replays a counterexample with its own cycles',
    async (verilog) => {
      const { probe, design, found } = await checked(verilog);
      const { waveform, comparisons } = probe.read(design, probe.read(design, {}).notable.inputs);
      expect(waveform.source).toBe('counterexample');
      expect(waveform.outputs[0].values).toEqual(found.cycles.map(({ p }) => p));
      expect(comparisons).toMatchObject([
        { actual: { decimal: found.actual }, expected: { decimal: found.expected } },
      ]);
      expect((await probe.failures(design, found.inputs))[0].inputs).toEqual(found.inputs);
      if (!hasTool('iverilog')) return;
      const vectors = asVectors(probe.withNeighbours(design, found.inputs));
      expect(run(await probe.testbench(design, vectors), verilog)).toContain(
        `got ${found.actual}, expected ${found.expected}`,
      );
    },
  );

  it.each([
    ['corner', { method: 'random', vectors: 0 }, 'tested'],
    ['exhaustive', { method: 'exhaustive' }, 'proved'],
  ])('makes a %s run on the unrolled design', async (_, options, verdict) => {
    const verdicts = [];
    for (const verilog of [serial(4), uncleared]) {
      const { workspace, design } = await designOfText(verilog);
      verdicts.push((await workspace.check(design, { ...options, seconds: 60 })).result.verdict);
    }
    expect(verdicts).toEqual([verdict, 'mismatch']);
  });

  it('dumps the clock, with registers that change as it rises', async () => {
    const { workspace, design } = await designOfText(counter);
    const dump = await textOf(workspace.probe.dump(design, asVectors(counting)));
    const changes = (name) => {
      const [, code] = dump.match(new RegExp(`wire \\d+ (\\S+) ${name} `));
      return dump
        .split(/^#(?=\d+$)/m)
        .slice(1)
        .flatMap((step) => {
          const [time, ...lines] = step.split('\n');
          const line = lines.find((each) => each.endsWith(code) && !each.startsWith('$'));
          return line ? `${time}:${line.slice(0, -code.length).trim()}` : [];
        });
    };
    expect(changes('clk')).toEqual(
      Array.from({ length: 8 }, (_, half) => `${5 * half}:${half % 2}`),
    );
    expect(changes('n')).toEqual(['0:bxxxx', '5:b0000', '15:b0011', '25:b0110', '35:b1001']);
  });
});

it.skipIf(!hasTool('iverilog')).each([
  ['a skipped stage', pipeline(4), skipping, /MISMATCH[^]*FAIL/],
  ['an accumulator that is not cleared', serial(4), uncleared, /MISMATCH[^]*FAIL/],
  ['a result that never comes', serial(4), stalling, /FAIL: timeout in vector 209/],
  ['a counter that goes wrong', counter, counter.replace('n + by', 'n - by'), /MISMATCH[^]*FAIL/],
])('a clocked testbench catches %s', async (_, right, wrong, failure) => {
  const { workspace, design } = await designOfText(right);
  const vectors = right === counter ? asVectors(counting) : workspace.probe.suite(design);
  const testbench = await workspace.probe.testbench(design, vectors);
  expect(run(testbench, right)).toMatch(/^PASS/);
  expect(run(testbench, wrong)).toMatch(failure);
});
