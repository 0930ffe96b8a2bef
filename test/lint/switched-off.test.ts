import { expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

const PARTS = `module inv(input a, output y); assign y = ~a; endmodule
  module gate #(parameter EN = 0) (input a, b, output y); assign y = EN ? a & b : a; endmodule
  module shell #(parameter EN = 0) (input a, b, output y); gate #(EN) u (a, b, y); endmodule`;

async function codesOf(body, enabled) {
  const text = `module m #(parameter EN = ${enabled}) (input clk, a, b, output logic y);
    ${body} endmodule ${PARTS}`;
  const { workspace, design } = await designOfText(text, { top: 'm', name: 'm.sv' });
  return workspace.designDiagnostics(design).map(({ severity, code }) => `${severity} ${code}`);
}

test.each([
  'wire n = a ^ b; assign y = EN ? n : a;',
  'wire n = a ^ b; assign y = EN && n;',
  'wire n = a ^ b; assign y = n && !a && EN;',
  'wire n = a ^ b; assign y = ~n || !EN;',
  'wire n = a ^ b; if (EN) assign y = n; else assign y = a;',
  'wire n = a ^ b; case (EN) 1: inv u (n, y); default: assign y = a; endcase',
  'wire n; inv u (a, n); always @* if (EN == 1) y = n; else y = b;',
  'reg r; always @(posedge clk) begin r <= ~a; y <= b; if (EN) y <= r; end',
  'always @* begin y = a; if (a ^ b) begin if (EN) y = 0; end end',
  'always @* begin y = a; for (int i = 0; i < EN; i++) y = n; end wire n = ~b;',
  'always @* begin y = a; if (a ^ b) y = ~b; if (!EN) y = 0; end',
  'if (1) begin : g wire n = ~a; end assign y = EN ? g.n : b;',
  'reg [1:0] s, t; always @* begin s = ~a + b; t = 0; if (a ^ b) t = s + 1; y = EN ? t[1] : a; end',
  'shell #(EN) u (a, a ^ b, y);',
  'wire n; if (EN) assign n = ~a; shell #(EN) u (a, n, y);',
])('%s is right with either value', async (body) => {
  expect([await codesOf(body, 0), await codesOf(body, 1)]).toEqual([[], []]);
});

test.each([
  ['shell #(EN) u (.a(a), .y(y));', [], ['error unconnected-input']],
  ['if (EN) assign y = a;', ['information switched-off-driver'], []],
  ['wire n = ~a && EN; assign y = a;', [], ['warning unused-logic']],
])('%s depends on the value', async (body, off, on) => {
  expect([await codesOf(body, 0), await codesOf(body, 1)]).toEqual([off, on]);
});

test.each([
  ['wire n = a ^ b; assign y = EN ? a : b;', 'warning unused-logic'],
  [
    'if (EN) begin wire n = ~a; assign y = n; end else begin wire n = ~b; assign y = a; end',
    'warning unused-logic',
  ],
  ['wire n; assign y = EN ? ~n : n;', 'error undriven-net'],
  ['task set; y = a; endtask', 'error undriven-net'],
])('%s is a fault all the same', async (body, expected) => {
  expect(await codesOf(body, 0)).toEqual([expected]);
});

test('a test of a net whose driver is switched off casts doubt on the verdict', async () => {
  const { workspace, design } = await designOfText(`
    module m #(parameter EN = 0) (input [3:0] a, b, output reg [7:0] p);
      wire mode; wire [7:0] product = a * b;
      if (EN) assign mode = a[0];
      always @* if (mode) p = product; else p = product;
    endmodule`);
  const { result } = await workspace.check(design, { seconds: 5 });
  expect(result.uncovered).toEqual([
    'With these parameters nothing drives mode, so it reads as x.',
  ]);
});
