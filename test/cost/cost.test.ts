import { describe, expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

async function reportOf(body, library = 'cmos') {
  const text = `module m(input a, b, c, d, e, f, input [3:0] v, w, output y, output [3:0] z);\n${body}\nendmodule`;
  const { workspace, design } = await designOfText(text, { library });
  return workspace.report(design);
}

async function cellsOf(body, library?) {
  const { cells } = await reportOf(body, library);
  return Object.fromEntries(cells.map(({ cell, count }) => [cell, count]));
}

describe('operators become cells', () => {
  test.each([
    ['~a', { NOT: 1 }],
    ['~(a & b)', { NAND2: 1 }],
    ['~((a & b) | (c & d))', { AOI22: 1 }],
    ['~(((d & c)) | (b & a))', { AOI22: 1 }],
    ['~(a ^ b)', { XNOR2: 1 }],
    ['a ~^ b', { XNOR2: 1 }],
    ['a & b & c', { AND3: 1 }],
    ['a & (b & c)', { AND3: 1 }],
    ['~(c | a & b)', { AOI21: 1 }],
    ['~((a | b) & (c | d) & (e | f))', { OAI222: 1 }],
    ['a ? b : c', { NOT: 2, AOI22: 1 }],
    ['~a & ~b', { NOT: 2, AND2: 1 }],
    ['~~a', { NOT: 2 }],
    ["a & 1'b1", { AND2: 1 }],
    ['(a ^ b) & (a ^ b)', { XOR2: 2, AND2: 1 }],
    ['&v', { AND4: 1 }],
  ])('%s', async (expression, cells) => {
    expect(await cellsOf(`assign y = ${expression};`)).toEqual(cells);
  });

  test('without a wider cell, a chain is two-input gates from left to right', async () => {
    expect(await cellsOf('assign y = ~(a & b & c);', 'basic')).toEqual({ AND2: 1, NAND2: 1 });
    expect(await cellsOf('and (y, a, b, c, d);', 'basic')).toEqual({ AND2: 3 });
    expect((await reportOf('and (y, a, b, c, d);', 'basic')).delay).toBe(21);
  });

  test('no cell reaches across a named net', async () => {
    expect(await cellsOf('wire n = a & b; assign y = ~n;')).toEqual({ NOT: 1, AND2: 1 });
  });

  test('wiring is free', async () => {
    const report = await reportOf("assign z = {v[1:0], {2{1'b0}}}; buf (y, a);");
    expect(report).toMatchObject({ transistors: 0, delay: 0, estimated: false });
  });

  test('vectors, instance arrays and generate loops multiply out', async () => {
    expect(await cellsOf('assign z = ~(v & {4{a}});')).toEqual({ NAND2: 4 });
    expect(await cellsOf('nor g[3:0] (z, v, a);')).toEqual({ NOR2: 4 });
    const loop =
      'genvar i; for (i = 0; i < 4; i = i + 1) begin : g assign z[i] = v[i] ^ w[3-i]; end';
    expect(await cellsOf(loop)).toEqual({ XOR2: 4 });
  });

  test('unused gates count', async () => {
    expect(await cellsOf('wire n = a | b; assign y = a;')).toEqual({ OR2: 1 });
  });

  test.each(['assign z = v + w;', 'assign y = v < w;', 'assign y = v[w[1:0]];', 'gone u (y, a);'])(
    '%s is an estimate',
    async (body) => expect((await reportOf(body)).estimated).toBe(true),
  );
});

describe('hierarchy', () => {
  const text = `
    module invert #(parameter W = 1) (input [W-1:0] a, output [W-1:0] y); assign y = ~a; endmodule
    module twice(input [1:0] a, output [1:0] y);
      wire [1:0] n;
      invert #(2) first (a, n);
      invert second[1:0] (.a(n), .y(y));
    endmodule
    module top(input [3:0] a, output [3:0] y); twice u[1:0] (a, y); endmodule`;

  test('modules are counted for each parameter set', async () => {
    const { workspace, design } = await designOfText(text);
    const modules = workspace
      .report(design)
      .modules.map((each) => [each.name, each.instances, each.transistors, each.delay]);
    expect(modules).toEqual([
      ['top', 1, 16, 6],
      ['twice', 2, 8, 6],
      ['invert#(W=2)', 2, 4, 3],
      ['invert#(W=1)', 4, 2, 3],
    ]);
  });

  test('the critical path names each gate by its instance and gives its line', async () => {
    const { workspace, design } = await designOfText(text);
    const { endpoint, steps } = workspace.report(design).criticalPath;
    expect(endpoint).toBe('y[3]');
    expect(steps.map(({ net, cell, arrival, place }) => [net, cell, arrival, place.line])).toEqual([
      ['a[3]', 'input', 0, 8],
      ['u[1].first.y[1]', 'NOT', 3, 2],
      ['u[1].second[1].y[0]', 'NOT', 6, 2],
    ]);
  });
});
