import { expect, test } from 'vitest';
import { faultsOf, itemsOf, moduleOf, parse, show } from './support';

test.each([
  ["`define W 8 // bits\nassign y = `W'd3 + 4'd`W;", 'assign y = (3 + 8)'],
  [
    '`define F(a, b = 2) (a * b)\nassign y = `F({x, z}) + `F(`F(1, ), g(3, 4));',
    'assign y = (({x, z} * 2) + ((1 * 2) * g(3, 4)))',
  ],
  ['`define N(i) n``i``_q\nwire `N(3);', 'wire n3_q'],
  ['`define TWO wire a; // one \\\n wire b;\n`TWO', 'wire a; wire b'],
  ['`define P (1)\n`define E()\nassign y = `P `E();', 'assign y = 1'],
  ["`define H(v) 8'h``v\nassign y = `H(1F);", 'assign y = 31'],
  ['`define A\n`undef A\n`ifdef A wire a; `elsif B wire b; `else wire c; `endif', 'wire c'],
  [
    '`ifndef A `ifdef A wire a; `else wire b; `endif `else `ifndef A `nothing ； `endif `endif',
    'wire b',
  ],
  ['`timescale 1 ns / 10ps wire a; `celldefine `resetall `pragma x y\nwire b;', 'wire a; wire b'],
  ['\nassign y = `__LINE__ +\n`__LINE__;', 'assign y = (2 + 3)'],
  ['// `ifdef A\n/* `B */ wire a;', 'wire a'],
])('%j', (text, tree) => {
  for (const lineEnd of ['\n', '\r\n', '\r'])
    expect(show(itemsOf(text.replaceAll('\n', lineEnd)))).toBe(tree);
});

test('arguments are put into quoted text but not into strings', () => {
  const [{ value }] = itemsOf('`define S(x) {`"x.hex`", "x"}\nassign y = `S(rom);');
  expect(value.parts.map(({ text }) => text)).toEqual(['rom.hex', 'x']);
});

test('conditions work inside a port list, with macros from outside', () => {
  const text = 'module m(input a `ifdef POWER , inout vdd `endif , output y); endmodule';
  const macros = new Map([['POWER', { name: 'POWER', body: '' }]]);
  expect(show(moduleOf(text).ports)).toBe('a; y');
  expect(show(moduleOf(text, { macros }).ports)).toBe('a; vdd; y');
});

test('other files are asked for a macro, unless it was undefined here', () => {
  const asked: unknown[] = [];
  const findMacro = (name, ...rest) => (asked.push([name, ...rest]), { name, body: '7' });
  const text =
    'module m; `ifdef A assign y = `W; `endif `undef B\n`ifdef B wire b; `endif endmodule';
  expect(show(parse(text, { findMacro }).modules[0].ast.items)).toBe('assign y = 7');
  expect(asked).toEqual([
    ['A', 'test', ['/p/t.sv']],
    ['W', 'use', ['/p/t.sv']],
  ]);
});

test('tokens map to the included file and to the use of a macro', () => {
  const text =
    '`define AND(a, b) a & b\nmodule m; `include "w.vh"\nassign y = `AND(p, q) | r; endmodule';
  const [module] = parse(text, { files: { 'w.vh': '  wire w;' } }).modules;
  const [wire, assign] = module.ast.items;
  const written = (span) => text.slice(module.locate(span).start, module.locate(span).end);
  expect(module.locate(wire.name)).toEqual({ file: 'w.vh', start: 7, end: 8 });
  expect(module.tokenAt('w.vh', 7)).toBe(wire.name.first);
  expect(written(assign.value.left.right)).toBe('`AND(p, q)');
  expect(written(assign.value)).toBe('`AND(p, q) | r');
  expect(module.tokenAt('/p/t.sv', text.indexOf('|'))).toBe(assign.value.at);
  expect(module.tokenAt('/p/t.sv', 0)).toBeUndefined();
});

test('`default_nettype holds for the modules after it', () => {
  const { modules } = parse(
    'module a; endmodule `default_nettype none\nmodule b; endmodule `resetall module c; endmodule',
  );
  expect(modules.map(({ ast }) => ast.implicitNets)).toEqual([true, false, true]);
});

test('guarded headers may include each other', () => {
  const files = {
    a: '`ifndef A\n`define A\n`include "b"\nwire a;\n`endif',
    b: '`include "a"\nwire b;',
  };
  expect(show(itemsOf('`include "a"\n', { files }))).toBe('wire b; wire a');
});

const doubling = Array.from({ length: 40 }, (_, i) => `\`define M${i + 1} \`M${i} \`M${i}\n`).join(
  '',
);

test.each([
  ['`include "gone"', '«`include "gone"» The included file gone was not found.'],
  ['`include "loop"', '«`include "loop"» The file loop includes itself.'],
  ['`define R `R `R\n`R', '«`R» Macro `R uses itself.'],
  ['`define F(a) a\n`F(1, 2)', '«`F(1, 2)» `F takes 1 argument(s) in parentheses.'],
  ['`ifdef A', '«`ifdef» this condition has no `endif.'],
  ['`endif', '«`endif» `endif has no `ifdef before it.'],
  [`\`define M0\n${doubling}\`M40`, expect.stringContaining('"tokens"')],
])('fault %#', (text, fault) => {
  const options = {
    files: { loop: '`include "loop"\n`include "loop"' },
    limits: { tokens: 50_000 },
  };
  expect(faultsOf(text, options)).toEqual([fault]);
});

test('a module that a limit cuts off is damaged, with no further message', () => {
  const { modules, diagnostics } = parse(`module m; ${'wire a;'.repeat(100)} endmodule`, {
    limits: { tokens: 99 },
  });
  expect(diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  expect(modules[0].ast.damaged).toBe(true);
});
