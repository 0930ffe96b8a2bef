import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { portWords } from '../../server/src/netlist/ports';
import { syntheticVectors } from '../../server/src/power/stimulus';
import { run } from '../support/folder';
import { circuitOfText, designAt, designOfText } from '../support/workspace';

const trace = (...rows) => ({
  stimulus: { kind: 'trace', name: 't', vectors: rows.map((inputs) => ({ inputs })) },
});
const random = (seed, count = 200) => ({ stimulus: { kind: 'random' }, seed, count });
const toggling = trace({ a: '0' }, { a: '1' }, { a: '0' });

async function powerOf(verilog, options, library?) {
  const { workspace, design } = await designOfText(verilog, { library });
  return workspace.power.estimate(design, options);
}

/** `a & ~a`, with the inverse `inverters` gates late. */
const hazard = (inverters) =>
  `module m(input a, output y); wire n = ${'~('.repeat(inverters)}a${')'.repeat(inverters)}; assign y = a & n; endmodule`;

describe('energy', () => {
  it('lets a pulse through only if it is as long as the gate is slow', async () => {
    // An inverter takes 3 and an AND 7. Only a rising input makes a pulse.
    const [short, long] = await Promise.all([1, 3].map((late) => powerOf(hazard(late), toggling)));
    expect(short.transitions).toEqual({ functional: 2, glitches: 0 });
    expect(long.transitions).toEqual({ functional: 4, glitches: 1 });
    // The input switches an inverter and half the AND; then two inverters, half the AND, the output.
    expect(long.energyPerOperation).toBe(2 + 3 + (2 + 2 + 3) + 2);
    expect(long).toMatchObject({ unit: undefined, glitchShare: 2 / 14 });
  });

  it("is the library's own, and that of charging its pins", async () => {
    const inverter = 'module m(input a, output y); assign y = ~a; endmodule';
    const { energyPerOperation, unit } = await powerOf(inverter, toggling, 'generic180');
    expect(unit).toBe('pJ');
    expect(energyPerOperation).toBeCloseTo(0.0114 + (0.0036 * 1.8 ** 2) / 2, 9);
  });

  it('is saved by a gated clock', async () => {
    const register = (
      clock,
      condition,
    ) => `module m(input clk, load, input [15:0] d, output reg [15:0] q);
      reg held; always @* if (!clk) held = load;
      wire gated = clk & held;
      always @(posedge ${clock}) ${condition} q <= d;
    endmodule`;
    const idle = trace(...Array.from({ length: 10 }, () => ({ load: '0', d: '5' })));
    const energy = async (verilog) => (await powerOf(verilog, idle)).energyPerOperation;
    const saving =
      (await energy(register('clk', 'if (load)'))) - (await energy(register('gated', '')));
    // Two edges a cycle, on half of each flip-flop's 16 transistors.
    expect(saving).toBe(16 * 2 * 8);
  });

  it('resets a design that is no multiplier only once', async () => {
    const toggle = `module m(input clk, rst_n, output reg q);
      always @(posedge clk or negedge rst_n) if (!rst_n) q <= 0; else q <= ~q; endmodule`;
    // The clock twice, the flip-flop and its inverter; the reset and its inverter once in all.
    expect((await powerOf(toggle, random(1, 100))).transitions.functional).toBeCloseTo(4.02, 6);
  });

  it('counts all the cycles of an operation', async () => {
    const { workspace, design } = await designAt('examples/serial');
    const { cyclesPerOperation, stimulus } = await workspace.power.estimate(design, random(1, 50));
    expect(stimulus.operations).toBe(50);
    expect(cyclesPerOperation).toBeGreaterThanOrEqual(8);
  });

  it('adds up over modules, instances and the heat map', async () => {
    const { workspace, design } = await designAt('examples/compact-booth');
    const report = await workspace.power.estimate(design, random(1));
    const total = (rows, field = 'energyPerOperation') =>
      rows.reduce((sum, row) => sum + row[field], 0);
    const children = total(report.instances.filter(({ depth }) => depth === 1));
    expect(total(report.modules, 'ownEnergy')).toBeCloseTo(report.energyPerOperation, 6);
    expect(children + report.modules[0].ownEnergy).toBeCloseTo(report.energyPerOperation, 6);
    expect(total(report.heat.cells)).toBeCloseTo(children, 6);
    expect(report.heat.columns).toHaveLength(32);
  });

  it('has an interval that holds the long-run mean about 19 times in 20', async () => {
    const { workspace, design } = await designAt('examples/array-4x4');
    const estimate = (seed, count) => workspace.power.estimate(design, random(seed, count));
    const truth = (await estimate(0, 100_000)).energyPerOperation;
    const runs = await Promise.all(
      Array.from({ length: 100 }, (_, seed) => estimate(seed + 1, 200)),
    );
    const hits = runs.filter((each) => Math.abs(each.energyPerOperation - truth) <= each.margin);
    expect(hits.length).toBeGreaterThanOrEqual(88);
    expect(hits.length).toBeLessThan(100);
  });
});

it('narrow operands have few significant bits, and are negative 3 times in 10', async () => {
  const circuit = await circuitOfText(
    'module m(input signed [31:0] a, b, output y); assign y = 0; endmodule',
  );
  const vectors = syntheticVectors(circuit, portWords(circuit, 'input'), {
    kind: 'narrow',
    seed: 1,
    count: 4000,
  });
  const share = (holds) => vectors.filter(holds).length / vectors.length;
  const fits = (first, bits) => (vector) =>
    new Set(vector.subarray(first + bits - 1, first + 32)).size === 1;
  expect(share((vector) => vector[31] === 1)).toBeCloseTo(0.3, 1);
  expect(share(fits(0, 10))).toBeGreaterThan(0.95);
  expect(share(fits(32, 16))).toBeGreaterThan(0.95);
  expect(share(fits(32, 10))).toBeLessThan(0.6);
  expect([share(fits(0, 13)), share(fits(32, 18))]).toEqual([1, 1]);
});

describe('mulscope power', () => {
  const example = resolve('examples/array-4x4');
  const power = (flags, files = {}) => run(files, `power ${example} ${flags}`);

  it('gives the same figures for the same seed, in all and by module', () => {
    const [one, again, other] = [1, 1, 2].map(
      (seed) => power(`--json --count 100 --seed ${seed}`).json,
    );
    expect(one).toEqual(again);
    expect(one.energyPerOperation).not.toBe(other.energyPerOperation);
    expect(one).toMatchObject({ schema: 1, unit: 'relative', stimulus: { operations: 100 } });
    expect(one.modules[one.top]).toMatchObject({
      energyPerOperation: one.energyPerOperation,
      glitchShare: one.glitchShare,
    });
  });

  it('takes a trace, and names the line of a bad value', () => {
    const still = power('--json --stimulus t.csv', { 't.csv': 'a,b\n3,5\n3,5\n3,5\n' }).json;
    expect(still).toMatchObject({
      energyPerOperation: 0,
      glitchShare: 0,
      stimulus: { operations: 2 },
    });
    const bad = power('--stimulus t.csv', { 't.csv': 'a,b\n3,5\n99,5\n' });
    expect([bad.status, bad.stderr]).toEqual([
      2,
      expect.stringMatching(/t\.csv:3.*99 does not fit a/),
    ]);
  });

  it('says why it cannot simulate a design', () => {
    const files = { 'm.v': 'module m(input a, output y); gone u(a, y); endmodule' };
    const { status, stderr, json } = run(files, 'power m.v --json');
    expect([status, json.diagnostics[0].code]).toEqual([1, 'unknown-module']);
    expect(stderr).toContain('Cannot simulate m');
  });
});
