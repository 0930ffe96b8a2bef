// Constructs that the random modules of differential.test.ts do not reach.
import { describe, expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

const PORTS = 'input [3:0] a, b, output logic [7:0] y';
const all = Array.from({ length: 256 }, (_, pair) => [pair & 15, pair >> 4]);
const signed = (value) => (value << 28) >> 28;

async function expectFunction(text, model, name = 'design.sv') {
  const { workspace, design } = await designOfText(text, { name, top: 'm' });
  expect(workspace.designDiagnostics(design).filter(({ code }) => code !== 'unused-logic')).toEqual(
    [],
  );
  const results = await workspace.simulate(
    design,
    all.map(([a, b]) => ({ a: `${a}`, b: `${b}` })),
  );
  expect(results.map(({ ports }) => parseInt(ports.y, 2))).toEqual(
    all.map(([a, b]) => model(a, b) & 255),
  );
}

const adder =
  'module add #(parameter K = 0) (input [3:0] a, b, output [7:0] y); assign y = a + b + K; endmodule';

test.each([
  ['casts', "assign y = 8'(signed'(a)) + 2'(b);", (a, b) => (signed(a) & 255) + (b & 3)],
  ['signed casts', "assign y = signed'(a) * signed'(b);", (a, b) => signed(a) * signed(b)],
  ['$clog2 and $bits', 'assign y = $clog2(17) * a + $bits({a, b});', (a) => 5 * a + 8],
  [
    'packed arrays',
    'logic [1:0][3:0] w; assign w[0] = a, w[1] = b; assign y = w;',
    (a, b) => b * 16 + a,
  ],
  [
    'arrays of two dimensions',
    'wire [3:0] w [2][2]; assign w[1][0] = a; assign y = w[1][0][2:1];',
    (a) => (a >> 1) & 3,
  ],
  [
    'a table in a parameter',
    "localparam int T [4] = '{3, 1, 4, 15}; assign y = T[a[1:0]];",
    (a) => [3, 1, 4, 15][a & 3],
  ],
  [
    'a case with one unsigned label, which makes all unsigned',
    "always @* case (signed'(a)) 8'd15: y = 1; -8'sd2: y = 2; default: y = 0; endcase",
    (a) => Number(a === 15),
  ],
  ['fills', "assign y = a[0] ? '1 : '0;", (a) => -(a & 1)],
  ['.*', 'add u (.*);', (a, b) => a + b],
  ['.name', 'add #(.K(2)) u (.a, .b(a), .y);', (a) => 2 * a + 2],
  ['defparam', 'add add (a, b, y); defparam add.K = 7;', (a, b) => a + b + 7],
  ['supplies', 'supply1 high; supply0 low; assign y = {high, low, high, low, a};', (a) => 160 + a],
  ['wire logic', 'wire logic [3:0] w = a & b; assign y = w;', (a, b) => a & b],
  ['delays and specify', 'assign #(1, 2) y = a; specify (a *> y) = 3; endspecify', (a) => a],
  [
    'always_comb and compound operators',
    'always_comb begin y = 0; for (int i = 0; i < 4; i++) if (b[i]) y += a << i; end',
    (a, b) => a * b,
  ],
  [
    'a task',
    'task split(input [3:0] x, output [3:0] high, low); {high, low} = x * 3; endtask always @* split(a, y[7:4], y[3:0]);',
    (a) => 3 * a,
  ],
  [
    'return',
    'function automatic int top(input [3:0] x); for (int i = 3; i >= 0; i--) if (x[i]) return i; return 9; endfunction assign y = top(a);',
    (a) => (a ? 31 - Math.clz32(a) : 9),
  ],
  [
    'a constant function',
    'function integer f(input integer n); f = n < 2 ? 1 : n * f(n - 1); endfunction localparam N = f(4); assign y = N + a;',
    (a) => 24 + a,
  ],
  [
    'non-blocking assignments',
    'always @(a, b) begin y <= a; if (b[0]) y <= b; end',
    (a, b) => (b & 1 ? b : a),
  ],
  [
    'typedef and enum',
    "typedef enum logic [1:0] {P, Q, R} t; t s; assign s = t'(a[1:0]); assign y = s == R;",
    (a) => Number((a & 3) === 2),
  ],
  [
    'names inside generate blocks',
    'for (genvar i = 0; i < 3; i++) begin : g wire [7:0] s; if (i == 0) assign s = a; else assign s = g[i-1].s + b; end assign y = g[2].s;',
    (a, b) => a + 2 * b,
  ],
  [
    'escaped names',
    'wire \\a[1] = b[0]; wire \\x//y = a[1]; assign y = \\a[1] + 2 * \\x//y ;',
    (a, b) => (b & 1) + (a & 2),
  ],
  [
    'Yosys cells',
    "\\$_MUX_ g (.A(a[0]), .B(a[1]), .S(b[0]), .Y(y[0])); assign y[7:1] = '0;",
    (a, b) => (a >> (b & 1)) & 1,
  ],
])('%s', (_, body, model) =>
  expectFunction(`module m(${PORTS});\n${body}\nendmodule\n${adder}`, model),
);

test('a user-defined primitive', () =>
  expectFunction(
    `primitive majority(y, a, b, c); output y; input a, b, c;
       table 1 1 ? : 1; 1 ? 1 : 1; ? 1 1 : 1; 0 0 ? : 0; 0 ? 0 : 0; ? 0 0 : 0; endtable
     endprimitive
     module m(${PORTS}); majority (y[0], a[0], a[1], b[0]); assign y[7:1] = 0; endmodule`,
    (a, b) => Number((a & 1) + ((a >> 1) & 1) + (b & 1) > 1),
  ));

test('SystemVerilog words are names in a .v file', () =>
  expectFunction(
    'module m(a, b, y); input [3:0] a, b; output [7:0] y; wire [3:0] bit = a, final = b; assign y = {bit, final}; endmodule',
    (a, b) => a * 16 + b,
    'design.v',
  ));

describe('code that is no combinational logic', () => {
  async function outcome(body) {
    const { workspace, design } = await designOfText(`module m(${PORTS});\n${body}\nendmodule`, {
      name: 'design.sv',
    });
    const { result } = await workspace.check(design, { method: 'auto', seconds: 5 });
    return [
      result.verdict,
      ...workspace.designDiagnostics(design).map(({ severity, code }) => `${severity} ${code}`),
    ];
  }

  test('a latch gets a warning', async () => {
    expect(await outcome('always @* if (a != 0) y = a * b;')).toEqual([
      'unchecked',
      'warning inferred-latch',
    ]);
  });

  test('a case that lists every value is no latch', async () => {
    expect(await outcome('always @* case (a[0]) 0: y = 0; 1: y = b; endcase')).toEqual([
      'unchecked',
    ]);
  });

  test.each([
    "assign y = a[0] ? a * b : 'z;",
    'nmos (y[0], a[0], b[0]); tran (y[1], y[2]);',
    'real r; assign y = r;',
  ])('%s gets one note and no error', async (body) =>
    expect(await outcome(body)).toEqual(['unchecked', 'information unsupported']),
  );
});
