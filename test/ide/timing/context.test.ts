import { describe, expect, test } from 'vitest';
import { designAt, designOfText } from '../../support/workspace';

// AND2 takes 7 in the default library, so each figure below can be added up by hand.
const CHAINS = `module chain #(parameter N = 1) (input x, e, output y);
  wire [N:0] t;
  assign t[0] = x;
  for (genvar i = 0; i < N; i = i + 1) begin : g
    assign t[i+1] = t[i] & e;
  end
  assign y = t[N];
endmodule
module top(input a, e, output p, q);
  wire m;
  chain #(2) first(.x(a), .e(e), .y(m));
  chain #(3) second(m, e, p);
  chain side(.x(a), .e(e), .y(q));
endmodule`;

async function open(text) {
  const { workspace, design } = await designOfText(text, { name: 'design.sv' });
  workspace.scope.widen(true);
  const { file } = design;
  const { timing } = workspace;
  return {
    workspace,
    timing,
    design,
    file,
    at: (line, word) =>
      workspace.describe(file, { line, column: text.split('\n')[line - 1].indexOf(word) + 1 }),
    arrivals: (from, to) =>
      timing
        .annotations(file, from, to)
        .map(({ place, arrival }) => [place.line, arrival?.earliest, arrival?.latest]),
  };
}

describe('a module inside a design', () => {
  test('is shown as its worst instance, with that one’s parameters', async () => {
    const { timing, file, at, arrivals } = await open(CHAINS);
    expect(timing.shown({ file, module: 'chain' })).toMatchObject({ path: ['second'], count: 3 });
    expect(at(2, 't;').bits.map(({ arrival }) => arrival)).toEqual([14, 21, 28, 35]);
    expect(at(5, '&').cells).toMatchObject([{ cell: 'AND2', count: 3 }]);
    expect(at(1, 'chain').pinDelays).toContainEqual({ from: 'x', to: 'y', delay: 21 });
    expect(arrivals(1, 8)).toEqual([
      [3, 14, 14],
      [5, 21, 35],
      [7, 35, 35],
    ]);
    expect(arrivals(12, 13)).toEqual([
      [12, 35, 35],
      [13, 7, 7],
    ]);
    expect(timing.criticalLines(file).map(({ line }) => line)).toEqual([5, 11, 12]);
  });

  test('follows a selection, and falls back while an edit removes that instance', async () => {
    const { workspace, timing, design, file, at } = await open(CHAINS);
    const chain = { file, module: 'chain' };
    expect(timing.instances(chain).map(({ path, slack }) => `${path} ${slack}`)).toEqual([
      'second 0',
      'first 0',
      'side 28',
      ' 0',
    ]);
    timing.select({ design, path: ['side'] });
    expect(at(7, 'y').bits).toMatchObject([{ arrival: 7, slack: 28 }]);
    expect(timing.criticalLines(file).map(({ line }) => line)).toEqual([11, 12]);
    workspace.sources.setBuffer(file, CHAINS.replace('side', 'other'));
    expect(timing.shown(chain)).toMatchObject({ path: ['second'], isSelected: false });
    workspace.sources.setBuffer(file, CHAINS);
    expect(timing.shown(chain).path).toEqual(['side']);
    timing.followWorst(chain);
    expect(timing.shown(chain).path).toEqual(['second']);
    expect(() => timing.select({ design, path: ['side', 'no'] })).toThrow('no instance side.no');
  });

  test('belongs to the multiplier, not to the wrapper around it', async () => {
    const { timing, file } =
      await open(`module gate(input x, y, output z); assign z = x & y; endmodule
      module mul(input [3:0] a, b, output [7:0] p);
        wire [7:0] all = a * b;
        gate g(a[0], b[0], p[0]);
        assign p[7:1] = all[7:1];
      endmodule
      module wrapper(input [3:0] a, b, output [7:0] p, output ok);
        mul m(a, b, p);
        assign ok = p == a * b;
      endmodule`);
    const gate = { file, module: 'gate' };
    expect(timing.shown(gate)).toMatchObject({ design: { module: 'mul' }, estimated: true });
    expect(timing.instances(gate).map(({ path }) => path.join('.'))).toEqual(['g', 'm.g', '']);
  });

  test('is shown alone where the parameters leave it out', async () => {
    const { timing, file } = await open(`module inv(input x, output y); assign y = ~x; endmodule
      module top(input a, output p); if (0) inv i(a, p); else assign p = a; endmodule`);
    expect(timing.shown({ file, module: 'inv' }).path).toEqual([]);
  });
});

test('every way to drive a net gets its arrival, except an assignment that is replaced', async () => {
  const { arrivals } =
    await open(`module two(input a, b, output y, z); assign {y, z} = {a & b, a}; endmodule
    module top(input a, b, output y, z, u, v, output reg r);
      wire w = a & b;
      and (u, w, b);
      \\$_AND_ c(.A(u), .B(b), .Y(v));
      two t(.*, .a(v), .z());
      always @* begin
        r = a;
        r = r & w;
      end
    endmodule`);
  expect(arrivals(1, 11)).toEqual([
    [1, 21, 28],
    [3, 7, 7],
    [4, 14, 14],
    [5, 21, 21],
    [6, 28, 28],
    [9, 14, 14],
  ]);
});

test('each gate of the reported path is marked in the instance that holds it', async () => {
  const { workspace, design } = await designAt('examples/compact-booth');
  const gates = workspace.report(design).criticalPath.steps.slice(1);
  expect(gates.length).toBeGreaterThan(50);
  for (const { instances, place } of gates) {
    workspace.timing.select({ design, path: instances.map(({ name }) => name) });
    const lines = workspace.timing.criticalLines(place.file);
    expect(lines).toContainEqual({ line: place.line, isTied: false });
  }
});

test('the values of a vector are those of the shown instance, and follow an edit', async () => {
  const { workspace, timing, design, file, at } = await open(CHAINS);
  workspace.probe.show(design, { a: '1', e: '0' });
  expect(at(2, 't;').values).toMatchObject([{ name: 't', bits: '0000' }]);
  timing.select({ design, path: ['first'] });
  expect(at(2, 't;').values).toMatchObject([{ name: 't', bits: '001' }]);
  workspace.sources.setBuffer(file, CHAINS.replace('& e', '| e'));
  expect(timing.annotations(file, 5, 5)[0].values).toMatchObject([{ bits: '11' }]);
  workspace.probe.clear();
  expect(at(2, 't;').values).toBeUndefined();
});
