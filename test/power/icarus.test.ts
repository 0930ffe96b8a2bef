import { describe, expect, it } from 'vitest';
import { FIRST_INPUT } from '../../server/src/netlist/circuit';
import { ActivityMeter } from '../../server/src/power/activity';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { Random } from '../support/random';
import { circuitOfText, workspaceOf } from '../support/workspace';
import { timedBench } from './timed-bench';

const sum = (counts) => counts.reduce((total, count) => total + count, 0);

function randomSteps(circuit, count) {
  const random = new Random(1);
  const width = circuit.firstGate - FIRST_INPUT;
  return Array.from({ length: count }, () => Array.from(random.bits(width), Number));
}

function expectAgreement(circuit, steps, ignored = 1) {
  const meter = new ActivityMeter(circuit, true);
  steps.forEach((inputs, index) => meter.step(inputs, index >= ignored));
  const { functional, glitches } = meter.activity(0);
  const theirs = runIcarus(timedBench(circuit, steps, ignored)).map((line) =>
    line.split(' ').map(Number),
  );
  expect([...functional]).toEqual(theirs.map(([count]) => count));
  const totals = theirs.map(([, count]) => count);
  const apart = sum(totals.map((count, at) => Math.abs(count - functional[at] - glitches[at])));
  expect(sum(glitches)).toBeGreaterThan(0.05 * sum(functional));
  expect(apart / sum(totals)).toBeLessThan(0.02);
}

describe.skipIf(!hasTool('iverilog'))('transitions agree with Icarus, net by net', () => {
  it.each([
    ['cmos', { reduction: 'array', adder: 'ripple' }],
    ['basic', { preset: 'compact-booth' }],
    ['xor-units', { encoding: 'booth4', reduction: 'wallace', adder: 'kogge-stone' }],
    ['generic180', { reduction: 'array', adder: 'ripple' }],
    ['generic180', { encoding: 'booth4', reduction: 'dadda' }],
  ])('under %s: %j', async (library, architecture) => {
    const { generator } = await workspaceOf({});
    const { verilog, top } = generator.generate({ width: '12', library, ...architecture });
    const circuit = await circuitOfText(verilog, top, library);
    expectAgreement(circuit, randomSteps(circuit, 100));
  });

  it('with a gated clock, latches in a loop and both edges', async () => {
    const circuit = await circuitOfText(
      `module m(input clk, enable, input [5:0] a, b, output reg [11:0] late, output [11:0] sum);
        reg held; reg [5:0] x, y; reg [11:0] master, slave;
        always @* if (!clk) held = enable;
        wire gated = clk & held;
        always @(posedge gated) x <= a;
        always @(posedge clk) y <= b;
        wire [11:0] product = x * y;
        always @(negedge clk) late <= product;
        assign sum = slave + late;
        always @* if (!clk) master = sum;
        always @* if (gated) slave = master;
      endmodule`,
      'm',
      'generic180',
    );
    const cycles = randomSteps(circuit, 100).map((bits) => bits.slice(1));
    const steps = cycles.flatMap((bits, index) => [
      [0, ...(cycles[index - 1] ?? bits)],
      [0, ...bits],
      [1, ...bits],
    ]);
    expectAgreement(circuit, steps, 3);
  });
});
