// Idioms of processors and boards that are right, each beside the slip that looks like it.
import { expect, test } from 'vitest';
import { designOfText, workspaceOf } from '../support/workspace';

const FILE = '/p/m.sv';

async function faultsOf(text, file = FILE) {
  const workspace = await workspaceOf({ [file]: text });
  return workspace
    .fileDiagnostics(file)
    .filter(({ code }) => code !== 'unused-logic')
    .map(({ severity, code }) => `${severity} ${code}`);
}

const moduleOf = (body) => `module m #(parameter P = 1)
  (input clk, s, input [7:0] a, input [15:0] w, inout [1:0] bus, output logic [7:0] y);
  ${body}
endmodule`;

// prettier-ignore
test.each([
  ['assign y = s ? w >> 8 : w;'],
  ['assign y = s ? a : w;', 'warning width-mismatch'],
  ['assign y = s ? a + 1 : w;', 'warning width-mismatch'],
  ['assign y = P ? a : w;'],
  ['assign y = !P ? a : w;', 'warning width-mismatch'],
  ['assign y = a & {64{s}};'],
  ['assign y = w & {64{s}};', 'warning width-mismatch'],
  ['always @(posedge clk) begin reg [7:0] n = 0; n <= n + a; y <= n; end'],
  ['always @(posedge clk) begin reg [7:0] n; n = n + a; if (n >= w) n = n - w; y <= n; end'],
  ['always @(posedge clk) begin reg [7:0] n; n = n + a; y <= n; end', 'warning static-variable'],
  ['reg seen; always @* begin y = 0; seen = 0; for (int i = 0; (i < 8) & !seen; i++) if (a[i]) begin y = i; seen = 1; end end'],
  ['assign bus[0] = s, y = bus[1];', 'information unsupported'],
  ['BUFG u (clk, y[0]), v (s, y[1]); SB_IO io (y[2]);', 'information vendor-primitive', 'information vendor-primitive'],
  ['alt_adder u (a, y);', 'error unknown-module'],
  ['initial if ($test$plusargs("v")) $display; always @(s) if (s) y = a;', 'information unsupported'],
  ['always @(s) if (s) y = a + 1; else if (clk) y = 0;', 'warning inferred-latch', 'warning incomplete-sensitivity'],
  ['`ifdef FORMAL\n`ifdef 0\n`endif\n`endif\nassign y = a;'],
  ['`ifdef\n;\n`endif\nassign y = a;', 'error syntax-error'],
  ['`include "built.vh"\nassign y = `A ^ `B;', 'error include-not-found'],
])('%s', async (body, ...expected) => {
  expect(await faultsOf(moduleOf(body))).toEqual(expected);
});

test('restrict is an assertion in a .v file', async () => {
  const text =
    'module m(input a, output y); assign y = a; always @* begin restrict(a); end endmodule';
  expect(await faultsOf(text, '/p/m.v')).toEqual([]);
});

test('a missing module is reported once in a file', async () => {
  const user = (name) => `module ${name}(input a, output y); gone u (a, y); endmodule\n`;
  expect(await faultsOf(user('m') + user('n'))).toEqual(['error unknown-module']);
});

test('a macro that a script would define is a note in a testbench alone', async () => {
  const body = 'wire w = `SEED; endmodule';
  expect(await faultsOf(`module tb; ${body}`)).toEqual(['information undefined-macro']);
  expect(await faultsOf(`module m(input a); ${body}`)).toEqual(['error undefined-macro']);
});

test.each([
  ['#(parameter W) (input [W:0] a, output y); assign y = a[0];', 'missing-parameter'],
  ['#(parameter W = 0) (input [4/W:0] a, output y); assign y = a[0];', 'not-constant'],
  ['#(parameter W = 1) (input [1:0] a, output y);', 'undriven-net'],
])('part %s is a note alone, and an error in a design', async (rest, code) => {
  const text = (values) => `module part ${rest} endmodule
    module top(input [1:0] a, output y); part ${values} u (a[1:0] + 0, y); endmodule`;
  expect(await faultsOf(text('#(4)'))).toEqual([`information ${code}`]);
  const { workspace, design } = await designOfText(text(''), { top: 'top', name: 'm.sv' });
  expect(workspace.designDiagnostics(design)).toMatchObject([{ code, severity: 'error' }]);
});

test('a multiplier with an FPGA primitive in it is unchecked', async () => {
  const { workspace, design } = await designOfText(`
    module mult(input [3:0] a, b, output [7:0] p); wire [7:0] q = a * b; OBUF u[7:0] (p, q); endmodule`);
  expect((await workspace.check(design, { seconds: 5 })).result).toMatchObject({
    verdict: 'unchecked',
    reason: 'module OBUF is missing',
  });
});
