import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { reportJson } from '../../server/src/cli/json';
import { mismatchBlocks } from '../../server/src/cli/text/check';
import { pathTable, stageTable, summaryEntries } from '../../server/src/cli/text/report';
import { designOfText } from '../support/workspace';
import { MULTIPLIER, PIPELINE } from './pipeline';

async function open(text, top = 'top') {
  const { workspace, design } = await designOfText(text, { top });
  const report = workspace.report(design);
  const stages = report.stages.map(({ endpoint, arrival }) => [endpoint, arrival]);
  return { workspace, design, report, stages };
}

test('the critical path runs from a register to a register', async () => {
  const { workspace, design, report } = await open(PIPELINE);
  expect(
    Array.from(reportJson(report, new Map()).criticalPath, (step) => [
      step.net,
      step.cell,
      step.delay,
    ]),
  ).toEqual([
    ['u.q', 'DFF', 12],
    ['n', 'NAND2', 5],
    ['s~1', 'XOR2', 15],
    ['s/D', 'DFFN', 0],
  ]);
  expect([...pathTable(report)][0]).toBe('Critical path from u.q to s/D');
  const { path, worstPaths } = workspace.views.view(design);
  expect(path).toMatchObject({ endpoint: 's/D', arrival: 32, slack: 0, gates: 2 });
  expect(path.steps[0]).toMatchObject({ storage: 'rising', instances: [{ name: 'u' }] });
  expect(worstPaths.map(({ net }) => net)).toEqual(['s/D', 'y', 'r/D', 'u.q/D']);
  expect(workspace.timing.criticalLines(design.file)).toEqual(
    [2, 8, 9, 10].map((line) => ({ line, isTied: false })),
  );
});

test('each stage has its worst path, in every form', async () => {
  const { workspace, design, report } = await open(PIPELINE);
  expect(reportJson(report, new Map()).stages).toMatchObject([
    { stage: 1, from: 'a', to: 'r/D', delay: 3, slack: 29 },
    { stage: 2, from: 'u.q', to: 's/D', delay: 32, slack: 0 },
    { stage: 3, from: 's', to: 'y', delay: 15, slack: 17 },
  ]);
  expect(stageTable(report)[2].trim().split(/ +/)).toEqual(['1', 'a', 'r/D', '1', '3', '29']);
  expect(workspace.views.document(design, 'md', basename)).toContain('| 3 | y | s | 1 | 15 | 17 |');
  const end = (net, stage?) => workspace.views.view(design, net, stage).path.endpoint;
  expect([1, 3, 4].map((stage) => end(undefined, stage))).toEqual(['r/D', 'y', 's/D']);
  expect(['u.q/D', 'r', 'n/D'].map((net) => end(net))).toEqual(['u.q/D', 'r', 's/D']);
});

test('enables, accumulators and arrays keep their stages', async () => {
  const { stages } = await open(`module top(input clk, en, input [3:0] a, output reg [3:0] sum);
    reg [3:0] held [0:1];
    always @(posedge clk) if (en) begin held[0] <= a; held[1] <= held[0]; sum <= sum + held[1]; end
  endmodule`);
  expect(stages.map(([end]) => end.replace(/\[\d]\/D/, ''))).toEqual(['held[0]', 'held[1]', 'sum']);
});

test('registers that feed each other are one stage, and logic alone has none', async () => {
  const ring = await open(`module top(input clk, a, output reg q);
    reg r; always @(posedge clk) begin r <= q ^ a; q <= ~r; end endmodule`);
  expect(ring.stages).toEqual([['r/D', 27]]);
  expect((await open('module top(input a, output y); assign y = ~a; endmodule')).stages).toEqual(
    [],
  );
});

test('ROM bits count every instance', async () => {
  const { workspace, design, report } = await open(`module rom(input [1:0] a, output [2:0] y);
    reg [2:0] words [0:3];
    initial begin words[0] = 5; words[1] = 3; words[2] = 6; words[3] = 1; end
    assign y = words[a];
  endmodule
  module top(input [1:0] a, b, output [2:0] x, y); rom u(a, x), v(b, y); endmodule`);
  expect(reportJson(report, new Map()).romBits).toBe(24);
  expect(summaryEntries(report)).toContainEqual(['ROM bits', '24']);
  expect(workspace.views.document(design, 'csv', basename)).toContain('ROM bits');
  expect(workspace.describe(design.file, { line: 1, column: 8 }).romBits).toBe(12);
});

test('a clocked mismatch is printed with its cycles', async () => {
  const { workspace, design } = await open(MULTIPLIER.replace('x * y', 'x * b'), 'mul');
  workspace.declare(design, { expect: ['p == a * b'] });
  const check = await workspace.check(design, { method: 'auto', seconds: 10 });
  const { cycles, actual } = check.result.counterexample;
  const [lines] = mismatchBlocks(check);
  expect(lines).toHaveLength(cycles.length + 1);
  expect(lines.at(-1)).toMatch(new RegExp(`^ *${cycles.length - 1} .* ${actual} +← wrong$`));
});
