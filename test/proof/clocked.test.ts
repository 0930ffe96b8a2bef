import { describe, expect, test } from 'vitest';
import { check, edited } from '../support/clocked/check';
import {
  booth,
  earlyExit,
  enabledPipeline,
  flagless,
  gatedPipeline,
  pipeline,
  serial,
} from '../support/clocked/designs';
import { designOfText } from '../support/workspace';

test.each([
  ['a pipeline', pipeline(8), 3, /every cycle; while rst_n = 1; from any state/],
  ['a wide pipeline', pipeline(32), 3, /from any state/],
  ['a pipeline with an enable', enabledPipeline, 3, /while enable = 1/],
  ['a gated clock and a falling edge', gatedPipeline, 1, /while en = 1/],
  [
    'shift and add',
    serial(8),
    9,
    /start = 1 for one cycle.* until done = 1; back to back; for any number of operations after reset \(rst = 1\)/,
  ],
  ['wide shift and add', serial(24), 25, /any number/],
  [
    'a Booth machine that needs its enable held',
    booth,
    10,
    /en = 1 and steady operands until rdy = 1; idle cycles.*1 or more/,
  ],
  ['a design with no flag', flagless, 7, /load = 1 for one cycle.*from any state/],
])('%s is proved with no directive', async (_, text, latency, conditions) => {
  expect(await check(text)).toMatchObject({
    verdict: 'proved',
    latency,
    conditions: expect.stringMatching(conditions),
    faults: [],
  });
});

test('a design whose time depends on its operands is proved by induction', async () => {
  expect(await check(earlyExit)).toMatchObject({
    verdict: 'proved',
    conditions: expect.stringMatching(/until busy = 0.*any number of operations/),
  });
});

describe('planted faults', () => {
  test('a path that skips a stage is shown cycle by cycle', async () => {
    const { verdict, counterexample } = await check(
      edited(pipeline(8), 'high <= x *', 'high <= a *'),
    );
    expect(verdict).toBe('mismatch');
    const { inputs, actual, cycles } = counterexample;
    expect(cycles).toHaveLength(4);
    expect(cycles[0]).toMatchObject(inputs);
    expect(cycles[1].a).not.toBe(inputs.a);
    expect(cycles[3].p).toBe(actual);
  });

  test('a counter that is off by one', async () => {
    expect((await check(edited(serial(8), 'left <= 8', 'left <= 7'))).verdict).toBe('mismatch');
  });

  test('an accumulator that is not cleared between operations', async () => {
    const { verdict, counterexample } = await check(
      edited(serial(8), 'y <= b; p <= 0;', 'y <= b;'),
    );
    expect([verdict, counterexample.pattern]).toEqual([
      'mismatch',
      expect.stringContaining('in the operation before'),
    ]);
    expect(counterexample.cycles.at(-1)).toMatchObject({ done: '1', p: counterexample.actual });
  });

  test('a fault that shows only from the third operation on', async () => {
    const counting = edited(
      serial(4),
      'endmodule',
      'reg [1:0] uses; always @(posedge clk) uses <= rst ? 0 : uses + start; endmodule',
    );
    expect(
      (await check(edited(counting, 'y <= b; p <= 0;', 'y <= b; p <= uses == 2;'))).verdict,
    ).toBe('mismatch');
  });

  test('a flag that never comes', async () => {
    const { verdict, diagnostics } = await check(edited(serial(8), 'left == 1', 'left == 0'));
    expect([verdict, diagnostics[0].message]).toEqual([
      'unchecked',
      expect.stringMatching(/m never signals done.*after start/),
    ]);
  });
});

describe('directives', () => {
  test('a declared latency is held to', async () => {
    expect((await check(`// mulscope: latency 3${pipeline(8)}`)).verdict).toBe('proved');
    for (const latency of [2, 4])
      expect((await check(`// mulscope: latency ${latency}${pipeline(8)}`)).verdict).toBe(
        'mismatch',
      );
  });

  test('a latency may name a parameter', async () => {
    const text = edited(pipeline(4), 'module m(', 'module m #(parameter STAGES = 2) (');
    expect((await check(`// mulscope: latency STAGES + 1${text}`)).verdict).toBe('proved');
    expect((await check(`// mulscope: latency STAGES${text}`)).verdict).toBe('mismatch');
    expect((await check(`// mulscope: latency a${text}`)).faults).toEqual(['invalid-directive']);
  });

  test('a handshake names ports that could not be guessed', async () => {
    const odd = serial(4)
      .replaceAll('start', 'k')
      .replace('(k &&', '(!k &&')
      .replaceAll('done', 'z');
    expect((await check(`// mulscope: handshake !k -> z${odd}`)).verdict).toBe('proved');
    expect((await check(`// mulscope: handshake a -> z${odd}`)).faults).toEqual([
      'invalid-directive',
    ]);
  });

  test('an expect works on any pipeline', async () => {
    const text = (k) => `// mulscope: expect p == a * ${k} + c
      module m(input clk, input [7:0] a, input c, output reg [15:0] p); always @(posedge clk) p <= a * 93 + c; endmodule`;
    expect(await check(text(93))).toMatchObject({ verdict: 'proved', latency: 1 });
    expect((await check(text(94))).verdict).toBe('mismatch');
  });
});

test('other clocked logic gets its cost, and no verdict or squiggle', async () => {
  const text =
    'module m(input clk, input [3:0] d, e, output reg [3:0] q); reg [3:0] r; always @(posedge clk) begin r <= d ^ e; q <= ~r; end endmodule';
  const { workspace, design } = await designOfText(text);
  expect(workspace.figures(design)).toMatchObject({
    transistors: 4 * (12 + 2 + 2 * 16),
    delay: 15,
    estimated: false,
    isClocked: true,
  });
  expect([workspace.wantsVerdict(design), workspace.designDiagnostics(design)]).toEqual([
    false,
    [],
  ]);
});
