import { describe, expect, it } from 'vitest';
import { designOfText } from '../../support/workspace';

const OPTIONS = { method: 'auto', seconds: 20 };
const moduleOf = (directives, body, ports = 'input [3:0] a, b, input m, output [7:0] p') =>
  `${directives.map((text) => `// mulscope: ${text}\n`).join('')}module dut #(parameter W = 4) (${ports});\n${body}\nendmodule\n`;

async function checked(...args) {
  const { workspace, design } = await designOfText(moduleOf(...args));
  const { result } = await workspace.check(design, OPTIONS);
  return { workspace, design, result, diagnostics: workspace.designDiagnostics(design) };
}

describe('an expect holds of the same Verilog, and not of a changed one', () => {
  it.each([
    ['p == a * b + m', 'a * b + m'],
    ['p == signed(a) * signed(b)', '$signed(a) * $signed(b)'],
    ['p == signed(a) * unsigned(b)', "$signed(a) * $signed({1'b0, b})"],
    ['p == -a - -3 * b', '3 * b - a'],
    ['p == a + b << 1 + 1', '(a + b) << 2'],
    ['p == (signed(a) * b) >> 2', "($signed(a) * $signed({1'b0, b})) >>> 2"],
    ["p == a * 4'sb1101 + 8'h1f + 0b11", 'a * -3 + 34'],
    ['p == a[W-1:W/2] * b[0 +: 2] + a[3 -: 2] + 2 ** W', 'a[3:2] * b[1:0] + a[3:2] + 16'],
    ['{p[3:0], p[7:4]} == {a, b}', '{b, a}'],
    ["p == signed({a, 1'b1, m}) + signed({1'b1, b})", "$signed({a, 1'b1, m}) + $signed({1'b1, b})"],
    ['p == {{4{a[3]}}, a} + {<<{b}}', '{{4{a[3]}}, a} + {b[0], b[1], b[2], b[3]}'],
    ['p == a ** 2 + ~b; // a remark', "a * a + {4'b0, ~b}"],
    ['p == \\a * b when m', 'm ? a * b : 0'],
    ['p == a when !m && (a < b || a >= 12)', '!m && (a < b || a >= 12) ? a : ~a'],
    [
      'p == a when signed(a) <= -2 || b > 9 && b != 11',
      '$signed(a) <= -2 || b > 9 && b != 11 ? a : ~a',
    ],
  ])('%s', async (spec, value) => {
    const right = await checked([`expect ${spec}`], `assign p = ${value};`);
    expect(right.result.verdict).toBe('proved');
    const wrong = await checked([`expect ${spec}`], `wire [7:0] q = ${value}; assign p = q ^ 128;`);
    expect(wrong.result.verdict).toBe('mismatch');
  });
});

it.each([
  ['a < 5', (a) => a < 5],
  ['a <= 5', (a) => a <= 5],
  ['a > 5', (a) => a > 5],
  ['a >= 5', (a) => a >= 5],
  ['a != 5', (a) => a !== 5],
  ['!(a == 5) && a[0]', (a) => a !== 5 && a % 2 === 1],
])('`when %s` covers just those inputs', async (condition, holds) => {
  const { workspace, design } = await checked([`expect p == a when ${condition}`], 'assign p = a;');
  const values = [...Array(16).keys()];
  const results = await workspace.simulate(
    design,
    values.map((a) => ({ a: `${a}`, b: '0', m: '0' })),
  );
  expect(results.map(({ comparison }) => comparison !== undefined)).toEqual(values.map(holds));
});

it('holds a module to all of its expects, each in its own words', async () => {
  const { workspace, design, result } = await checked(
    ['expect p == a * b when !m', 'expect p == signed(a) * signed(b) when m'],
    'assign p = a * b;',
  );
  expect(result.spec).toMatch(/when m$/);
  const { a, b } = result.counterexample.inputs;
  expect(Number(result.counterexample.expected)).toBe(a * b);
  const vectors = ['0', '1'].map((m) => ({ a: '15', b: '2', m }));
  expect(await workspace.simulate(design, vectors)).toMatchObject([
    { comparison: { matches: true } },
    { comparison: { matches: false, expected: '-2' } },
  ]);
});

it.each([
  ['expect p == a * q', 'q', /no port or parameter q/],
  ['expect p = a', '=', /expected '=='/],
  ['expect p == a *', '*', /after this/],
  ['expect p == a[4]', '4', /from 0 to 3/],
  ['expect p == a[0:2]', 'a[0:2]', /runs against/],
  ['expect p == a << b', 'b', /constant/],
  ['expect p == a << 99999999999', '99999999999', /from 0 to/],
  ['expect p == (9 ** 999) ** 999', '(9 ** 999) ** 999', /more than/],
  ['expect p == a / 2', 'a / 2', /constants only/],
  ['expect p == a & b', '&', /operator/],
  ["expect p == 4'bx1", "4'bx1", /whole number/],
  ['expect p == {a, 1}', '1', /no width/],
  ['expect p == signed(a + b)', 'a + b', /no width/],
  ['expect a * b == p', 'a * b', /left/],
  ['expect p == a when a < 0', 'a < 0', /never holds/],
  ['expect p == a whne m', 'whne', /end of the directive/],
  [`expect p == ${'('.repeat(5000)}`, '(', /deeply/],
  ['expcet p == a', 'expcet', /one of expect/],
  ['approximate wcf <= 1', 'wcf', /one of wce/],
  ['approximate errorRate <= 98', '98', /at most 1/],
  ['budget delay >= 3', '>=', /expected '<='/],
  ['ignore this', 'this', /end of the directive/],
])('points at the fault, and checks nothing: case %#', async (text, marked, message) => {
  const { result, diagnostics } = await checked([text], 'assign p = a * b;');
  const [fault] = diagnostics.filter(({ code }) => code === 'invalid-directive');
  expect(fault.message).toMatch(message);
  const { column, endColumn } = fault.where;
  expect(`// mulscope: ${text}`.slice(column - 1, endColumn - 1)).toBe(marked);
  expect(result.verdict).toBe('unchecked');
});

it('warns of an output that the modulus hides', async () => {
  const adder = (left) =>
    checked([`expect ${left} == x + y`], 'assign {c, s} = x + y;', 'input x, y, output s, c');
  expect((await adder('s + 2 * c')).diagnostics).toMatchObject([{ code: 'unchecked-output' }]);
  expect((await adder('{c, s}')).diagnostics).toEqual([]);
});

describe('an inferred spec, as shown and as written by the quick fix, parses to itself', () => {
  const list = (names) => names.join(', ');
  const bits = (name) => list([3, 2, 1, 0].map(name));
  const [xs, ys] = ['n9, k, n4, n70', 'g, n2, w, n31'];
  const zs = list([...'cdefhijl']);
  const escaped = (name) => bits((bit) => `\\${name}[${bit}] `);
  it.each([
    ['input [3:0] a, b, output [7:0] p', 'p = $signed(a) * $signed(b)'],
    ['input [3:0] a, b, output [3:0] p', "p = ({4'b0, a} * b) >> 4"],
    ['input [3:0] a, b, output [3:0] hi, lo', '{hi, lo} = a * b'],
    ['input [0:3] a, input [3:0] b, output [7:0] p', 'p = {a[3], a[2], a[1], a[0]} * b'],
    [
      `input ${escaped('a')}, ${escaped('b')}, output [7:0] p`,
      `p = {${escaped('a')}} * {${escaped('b')}}`,
    ],
    ['input [3:0] \\in.a , \\in.b , output [7:0] \\p+ ', '\\p+ = \\in.a * \\in.b '],
    ['input [7:0] x, output [7:0] y', 'y = x[3:0] * x[7:4]'],
    [`input ${xs}, ${ys}, output ${zs}`, `{${zs}} = {${xs}} * {${ys}}`],
  ])('%s', async (ports, assignment) => {
    const body = `assign ${assignment};`;
    const { workspace, design, result } = await checked([], body, ports);
    const written = /mulscope: (.*)/.exec(workspace.specFix(design).edits[0].text)[1];
    const shapes = ({ outputs }) => outputs.map(({ width, signed }) => [width, signed]);
    for (const directive of [`expect ${result.spec}`, written]) {
      const again = await checked([directive], body, ports);
      expect([directive, again.result.verdict]).toEqual([directive, 'proved']);
      expect(shapes(again.workspace.spec(design))).toEqual(shapes(workspace.spec(design)));
    }
  });
});
