import { describe, expect, test } from 'vitest';
import { reportJson } from '../../server/src/cli/json';
import { summaryEntries } from '../../server/src/cli/text/report';
import { hoverBlocks } from '../../server/src/lsp/hover-blocks';
import { designOfText, workspaceOf } from '../support/workspace';

const FILE = '/p/m.sv';
const OPTIONS = { seconds: 5, seed: 1 };

const moduleOf = (body) => `module m #(parameter DEPTH = 1024, WRITABLE = 1)
  (input clk, rst, we, input [3:0] be, input [29:0] a, b, input [31:0] d, output logic [31:0] q);
  ${body}
endmodule`;
const MEM = 'reg [31:0] mem [0:DEPTH-1]; integer i, j;';
const PORT = 'always @(posedge clk) begin if (we) mem[a] <= d; q <= mem[b]; end';

async function opened(text, files = {}, module = 'm') {
  const workspace = await workspaceOf({ [FILE]: text, ...files });
  const design = { file: FILE, module };
  return {
    workspace,
    design,
    codes: workspace.fileDiagnostics(FILE).map(({ code }) => code),
    report: workspace.report(design),
    check: async () => (await workspace.check(design, OPTIONS)).result,
  };
}

// At a billion words, anything that grew with the depth would break a limit.
describe.each([32, 2 ** 30])('a RAM of %i words', (depth) => {
  test.each([
    ['a synchronous read', `${MEM} ${PORT}`],
    [
      'an asynchronous read',
      `${MEM} always @(posedge clk) if (we) mem[a] <= d; assign q = mem[b];`,
    ],
    [
      'a registered address and a sensitivity list',
      `${MEM} reg [29:0] r; always @(posedge clk) begin mem[a] = d; r <= b; end
      always @(r or mem[r]) q = mem[r];`,
    ],
    ['two ports that write', `${MEM} ${PORT} always @(negedge rst) if (be[0]) mem[b] <= ~d;`],
    [
      'byte enables',
      `${MEM} always @(posedge clk) begin
        for (i = 0; i < 4; i++) if (be[i]) mem[a][8*i +: 8] <= d[8*i +: 8]; q <= mem[a]; end`,
    ],
    [
      'byte enables in a generate loop',
      `${MEM} for (genvar g = 0; g < 4; g++) always @(posedge clk) if (be[g] & we) mem[a][8*g+7:8*g] <= d[7:0];
      assign q = mem[b];`,
    ],
    [
      'a concatenation as its target',
      `${MEM} always @(posedge clk) {mem[a][15:0], q[15:0]} <= d ^ mem[b]; assign q[31:16] = 0;`,
    ],
    ['an initial loop', `${MEM} initial for (i = 0; i < DEPTH; i++) mem[i] = i * i; ${PORT}`],
    [
      'an initial while loop',
      `${MEM} initial begin i = 0; while (i < DEPTH) begin j = i ^ 5; mem[i] = $random; i++; end end ${PORT}`,
    ],
    [
      'a generate loop of initial values',
      `${MEM} for (genvar g = 0; g < DEPTH; g++) initial mem[g] = 0; ${PORT}`,
    ],
    ['a data file that is not built yet', `${MEM} initial $readmemh("boot.hex", mem); ${PORT}`],
    [
      'a reset loop',
      `${MEM} always @(posedge clk or posedge rst)
        if (rst) for (int k = 0; k < DEPTH; k++) mem[k] <= 0; else if (we) mem[a] <= d;
      assign q = mem[b];`,
    ],
    [
      'a reset of the whole array',
      `${MEM} always_ff @(posedge clk) if (rst) mem <= '{default: '0}; else mem[a] <= d;
      assign q = mem[b];`,
    ],
    [
      'two dimensions',
      `reg [31:0] mem [0:1][0:DEPTH/2-1]; integer i, j;
      initial for (i = 0; i < 2; i++) for (j = 0; j < DEPTH / 2; j++) mem[i][j] = 0;
      always @(posedge clk) begin mem[we][a] <= d; q <= mem[rst][b]; end`,
    ],
    ['packed words', `logic [DEPTH-1:0][31:0] mem; ${PORT}`],
    ['latches', `${MEM} always @* if (we) mem[a] = d; assign q = mem[b];`],
    [
      'a task',
      `${MEM} task put(input [29:0] at); mem[at] <= d; endtask
      always @(posedge clk) if (we) put(a); assign q = mem[b] | mem[1];`,
    ],
    [
      'gates at every port',
      `${MEM} wire gated = clk & rst, enable = we & be[0]; wire [29:0] at = a ^ b, from = a & b;
      wire [31:0] data = ~d; always @(posedge gated) if (enable) mem[at] <= data; assign q = mem[from];`,
    ],
  ])('with %s is one block', async (_, body) => {
    const { codes, report, check } = await opened(moduleOf(body).replace('1024', depth));
    expect(codes).toEqual([]);
    expect(report).toMatchObject({ ramBits: 32 * depth, romBits: 0, estimated: true });
    expect(report.transistors).toBeLessThan(2000);
    expect(await check()).toMatchObject({
      verdict: 'unchecked',
      reason: 'm has the memory mem, whose contents are not modelled',
    });
  });
});

test.each([
  ['16 words', `reg [63:0] mem [0:15]; ${PORT.replace('mem[b]', 'mem[b] >> a')}`],
  ['512 bits', `reg [7:0] mem [0:63]; ${PORT}`],
  [
    'a delay line with a tap',
    `reg [31:0] mem [0:99]; integer i; always @(posedge clk) begin
      mem[0] <= d; for (i = 1; i < 100; i++) mem[i] <= mem[i-1]; q <= mem[a]; end`,
  ],
  [
    'rows that are all read at once',
    `reg [31:0] mem [0:31]; integer i; always @(posedge clk) mem[a] <= d;
    always @* begin q = 0; for (i = 0; i < 32; i++) q = q ^ mem[i]; end`,
  ],
  [
    'a scratch array',
    `reg [31:0] mem [0:31]; integer i;
    always @* begin for (i = 0; i < 32; i++) mem[i] = 0; mem[a] = d; q = mem[b]; end`,
  ],
  [
    'a table whose write port is switched off',
    `reg [31:0] mem [0:31]; integer i; initial for (i = 0; i < 32; i++) mem[i] = i * 3;
    always @(posedge clk) begin if (!WRITABLE) mem[a] <= d; q <= mem[b]; end`,
  ],
])('an array of %s is built bit by bit', async (_, body) => {
  const { codes, report } = await opened(moduleOf(body));
  expect([codes, report.ramBits]).toEqual([[], 0]);
});

test('a small array is a RAM if two clocks write it, and has two drivers if one does', async () => {
  const written = (clock) =>
    opened(moduleOf(`reg [31:0] mem [0:1]; ${PORT} always @(posedge ${clock}) mem[b] <= d;`));
  expect(await written('rst')).toMatchObject({ codes: [], report: { ramBits: 64 } });
  expect((await written('clk')).codes).toEqual(['multiple-drivers']);
});

test('a ROM that is too large to expand is a block of ROM bits', async () => {
  const body = 'reg [31:0] rom [0:65535]; initial $readmemh("t.hex", rom); assign q = rom[a];';
  const { codes, report, check } = await opened(moduleOf(body));
  expect([codes, report.romBits, report.ramBits]).toEqual([[], 2 ** 21, 0]);
  expect((await check()).verdict).toBe('unchecked');
});

test.each([
  ['an address that nothing drives', `wire [9:0] w; ${PORT.replace('[a]', '[w]')}`, 'undriven-net'],
  [
    'a word that is not there',
    PORT.replace('mem[b]', 'mem[b] ^ mem[DEPTH]'),
    'select-out-of-range',
  ],
])('%s is still reported', async (_, body, code) => {
  expect((await opened(moduleOf(`${MEM} ${body}`))).codes).toEqual([code]);
});

describe('a multiplier', () => {
  const system = `module system (input clk, we, input [13:0] address, input [31:0] d, output [7:0] p, output reg [31:0] q);
      reg [31:0] ram [0:16383];
      always @(posedge clk) begin if (we) ram[address] <= d; q <= ram[address]; end
      small_product m (q[3:0], q[7:4], p);
    endmodule
    module small_product (input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule`;

  test('beside a RAM is the design', async () => {
    const { workspace, design } = await designOfText(system);
    expect(design.module).toBe('small_product');
    expect(workspace.fileDiagnostics(design.file)).toEqual([]);
    const { result, diagnostics } = await workspace.check(design, OPTIONS);
    expect(result.verdict).toBe('proved');
    expect(diagnostics.map(({ code }) => code)).toEqual(['unchecked-root']);
  });

  const withLog = (product, directive = '') => `${directive}
    module m (input clk, we, input [3:0] a, b, input [9:0] at, output [7:0] p, output [7:0] last);
      reg [7:0] log [0:1023];
      always @(posedge clk) if (we) log[at] <= p;
      assign last = log[at], p = ${product};
    endmodule`;
  const EXPECT = '// mulscope: expect p == a * b';

  test.each([
    ['a * b', '', 'proved'],
    ['a * b', EXPECT, 'proved'],
    ['a * b + (a == 3)', EXPECT, 'mismatch'],
    ['a * b + last', EXPECT, 'unchecked'],
    ['at == 77 ? last : a * b', '', 'unchecked'],
    ['at == 77 ? last : a * b', EXPECT, 'unchecked'],
    ['a * b', '// mulscope: expect last == a * b', 'unchecked'],
  ])('p = %s in a module with a RAM, under "%s", is %s', async (product, directive, verdict) => {
    const { check } = await opened(withLog(product, directive));
    expect((await check()).verdict).toBe(verdict);
  });

  test('is not simulated where an output comes from a RAM', async () => {
    const { workspace, design } = await opened(withLog('a * b'));
    await expect(workspace.simulate(design, [])).rejects.toThrow(/memory log/);
  });

  const queued = (words) => `// mulscope: expect p == a * b
    // mulscope: latency 1
    module m (input clk, input [3:0] a, b, output [7:0] p);
      reg [31:0] slots [0:${words - 1}]; wire [4:0] at = a % 2; reg [4:0] was;
      always @(posedge clk) begin slots[at] <= a * b; was <= at; end
      assign p = slots[was][7:0];
    endmodule`;

  test.each([
    [16, {}, 'proved'],
    [32, {}, 'unchecked'],
    [32, { '/p/mulscope.json': '{"limits": {"registerWords": 32}}' }, 'proved'],
  ])('whose result passes through %i words, with %j, is %s', async (words, files, verdict) => {
    expect((await (await opened(queued(words), files)).check()).verdict).toBe(verdict);
  });
});

test('RAM bits count every instance, wherever figures are shown', async () => {
  const top = `module top (input clk, input [29:0] a, output [31:0] x, y);
    m u (clk, 1'b0, 1'b1, 4'd0, a, a, y, x), v (clk, 1'b0, 1'b1, 4'd0, a, a, x, y); endmodule`;
  const { workspace, design, report } = await opened(`${moduleOf(MEM + PORT)}\n${top}`, {}, 'top');
  expect(reportJson(report, new Map()).ramBits).toBe(65536);
  expect(summaryEntries(report)).toContainEqual(['RAM bits', '65,536']);
  expect(workspace.views.document(design, 'csv', (file) => file)).toContain('RAM bits');
  expect(JSON.stringify(hoverBlocks(workspace.describe(FILE, { line: 1, column: 8 })))).toContain(
    'RAM bits: 32,768',
  );
});

test("a path to a RAM's port takes as long as the same path to an output", async () => {
  const product = 'd[7:0] * d[15:8]';
  const toOutput = await opened(moduleOf(`assign q = ${product};`));
  const { workspace, design, report } = await opened(
    moduleOf(`${MEM} ${PORT.replace('<= d', `<= ${product}`)}`),
  );
  expect(report.delay).toBe(toOutput.report.delay);
  expect(report.criticalPath).toMatchObject({ endpoint: 'mem/D', arrival: report.delay, slack: 0 });
  expect(report.stages.map(({ endpoint }) => endpoint)).toContain('mem/D');
  expect(workspace.views.document(design, 'csv', (file) => file)).toContain('mem/D');
});

test('a RAM has a hover at its declaration and its uses, and is named where a path starts', async () => {
  const body = `reg [31:0] mem [0:DEPTH-1];\nalways @(posedge clk)\nmem[a] <= d;\nassign q = ~mem[b];`;
  const { workspace, report } = await opened(moduleOf(body));
  for (const position of [
    { line: 3, column: 14 },
    { line: 5, column: 1 },
  ]) {
    const [heading] = hoverBlocks(workspace.describe(FILE, position));
    expect(heading).toEqual({ title: 'mem', detail: 'RAM of 1,024 × 32 = 32,768 bits' });
  }
  expect(report.criticalPath.steps[0].net).toBe('RAM or x');
});
