import { describe, expect, test } from 'vitest';
import { workspaceOf } from '../support/workspace';

const healthy = 'module healthy(input a, output y); assign y = ~a; endmodule';
const module = (body, parameters = '') =>
  `module m ${parameters} (input a, output y);\n${body}\nendmodule\n`;

/** Level `n` holds ten of level `n - 1`. */
function exploding(levels) {
  const level = (n) =>
    `module l${n}(input a, output y); wire [9:0] w; l${n - 1} u[9:0] (a, w); assign y = ^w; endmodule`;
  const all = Array.from({ length: levels }, (_, index) => level(index + 1));
  return [
    module(`l${levels} u (a, y);`),
    'module l0(input a, output y); not (y, a); endmodule',
    ...all,
  ].join('\n');
}

test.each([
  ['a huge vector', module('wire [2**30:0] w; assign y = a;'), /vectorBits/],
  ['a vector past 32-bit indices', module('wire [2**31:0] w; assign y = a;'), /vectorBits/],
  ['a huge replication', module('assign y = ^{1000000000{a}};'), /vectorBits/],
  ['a huge array', module('reg [1023:0] w [0:99999999]; assign y = a;'), /vectorBits/],
  ['a huge instance array', module('wire w; not u[999999999:0] (w, a);'), /generateSteps/],
  [
    'an endless generate loop',
    module('genvar i; for (i = 0; i >= 0; i = i + 1) begin : g wire w; end'),
    /generateSteps/,
  ],
  [
    'a generate loop that stands still',
    module('genvar i; for (i = 0; i < 4; i = i) begin : g wire w; end'),
    /never ends/,
  ],
  [
    'an endless procedural loop',
    module('reg r; always @* while (1) r = a; assign y = r;'),
    /generateSteps/,
  ],
  [
    'an endless function',
    module('function automatic f(input x); f = f(x); endfunction assign y = f(a);'),
    /nesting/,
  ],
  ['a module that holds itself', module('m u (a, y);'), /contains itself/],
  [
    'endless recursion by parameter',
    module('m #(N + 1) u (a, y);', '#(parameter N = 0)'),
    /instanceDepth/,
  ],
  [
    'recursion that doubles',
    module(
      'if (N < 2**30) begin m #(2 * N) u (a, ); m #(2 * N + 1) v (a, y); end',
      '#(parameter N = 1)',
    ),
    /moduleVariants/,
  ],
  ['a hierarchy of a billion gates', exploding(9), /gates/],
  [
    'a very wide product',
    module('wire [9999:0] w = {5000{a, y}}; wire [9999:0] p = w * w;'),
    /gates/,
  ],
  ['deep brackets', module(`assign y = ${'{'.repeat(5000)}a${'}'.repeat(5000)};`), /nesting/],
  ['a macro that uses itself', '`define A `A\n' + module('assign y = `A;'), /A/],
  ['a file that includes itself', '`include "m.v"\n' + module('assign y = a;'), /include/i],
])('%s is refused, and other modules still work', async (_, text, message) => {
  const workspace = await workspaceOf({ '/p/m.v': `${healthy}\n${text}` });
  const errors = workspace.fileDiagnostics('/p/m.v').filter(({ severity }) => severity === 'error');
  expect(errors.map((error) => error.message).join('\n')).toMatch(message);
  expect(workspace.figures({ file: '/p/m.v', module: 'healthy' })).toEqual({
    cost: 2,
    units: { cost: 'transistors' },
    transistors: 2,
    delay: 3,
    estimated: false,
  });
});

test('a limit can be changed in mulscope.json', async () => {
  const text = module('wire [15:0] w = {16{a}}; assign y = ^w;');
  const workspace = await workspaceOf({
    '/p/m.v': text,
    '/p/mulscope.json': '{"limits": {"vectorBits": 8}}',
  });
  expect(workspace.fileDiagnostics('/p/m.v')).toMatchObject([
    { code: 'limit-exceeded', where: { line: 2 } },
  ]);
});

test('an expression of 50,000 operators is no deeper than any other', async () => {
  const workspace = await workspaceOf({
    '/p/m.v': module(`assign y = a${' ^ a'.repeat(50_000)};`),
  });
  expect(workspace.figures({ file: '/p/m.v', module: 'm' })).toMatchObject({
    transistors: 600_000,
    delay: 750_000,
  });
});

describe("a limit's error stands at its cause, once", () => {
  const LIMITS = { gates: 2000, generateSteps: 1000, vectorBits: 4096, instanceDepth: 8 };
  const PARTS = `module product(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
    module wide(input [899:0] a, output [899:0] y); assign y = ~a; endmodule
    module outer(input a, output y); m u (a, y); endmodule
    module top(input a, output y); outer u (a, y); endmodule`;
  const LAST = 'product last ({4{a}}, {4{a}}, );';

  // The cause is on the line that is marked.
  test.each([
    ['an expression', ['wire [63:0] w = {64{a}};', 'wire [63:0] p = w * w; //', LAST]],
    [
      'flip-flops, which are built last',
      ['reg [999:0] r;', 'always @(posedge a) if (y) r <= {r, a}; //', LAST],
    ],
    [
      'a statement before the one that crosses the limit',
      ['wire [1989:0] w = ~{1990{a}}; //', 'wire [19:0] v = ~w[19:0];'],
    ],
    [
      'an instance before the one that crosses it',
      ['wide u[1:0] ({900{a}}, ); //', ...[1, 2, 3, 4].map((n) => LAST.replace('last', `p${n}`))],
    ],
    [
      'a loop before the one that crosses it',
      [
        'integer i; reg r; always @* begin',
        'for (i = 0; i < 990; i = i + 1) r = a; //',
        'for (i = 0; i < 20; i = i + 1) r = a; end',
      ],
    ],
    ['a declaration', ['wire [4096:0] w; //', LAST]],
    ['a declaration of too many wires', ['wire [4090:0] w; //', LAST]],
    ['a statement in a block', ['reg r; always @* begin', 'r = ^{5000{a}}; //', 'end']],
    ['a parameter', ["parameter P = {5000{1'b1}}; //", LAST]],
    ['a parameter that is used', ["localparam P = {5000{1'b1}}; //", 'assign y = ^P;']],
    ['a recursion', ['parameter N = 0;', 'm #(N + 1) u (a, y); //', LAST]],
  ])('%s', async (_, lines) => {
    const file = '/p/m.v';
    const workspace = await workspaceOf({
      [file]: module(lines.join('\n')) + PARTS,
      '/p/mulscope.json': JSON.stringify({ limits: LIMITS }),
    });
    const line = lines.findIndex((text) => text.endsWith('//')) + 2;
    const expected = [{ code: 'limit-exceeded', where: { line } }];
    expect(workspace.fileDiagnostics(file)).toMatchObject(expected);
    expect(workspace.designDiagnostics({ file, module: 'top' })).toMatchObject(expected);
    const { result } = await workspace.check({ file, module: 'product' }, { seconds: 5 });
    expect(result.verdict).toBe('proved');
  });
});
