import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Designs } from '../../server/src/project/designs';
import { projectOf } from '../simulation/cycles';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designOfText } from '../support/workspace';

describe('ROM bits', () => {
  const table = 'case (a) 0: y = 3; 1: y = 9; 2: y = -1; default: y = 7; endcase';
  const array = 'reg [3:0] t [0:3]; integer i; initial for (i = 0; i < 4; i++) t[i] = i * 3;';

  async function elaborated(body) {
    const text = `module m(input clk, input [1:0] a, b, output logic [3:0] y); ${body} endmodule`;
    const { workspace, design } = await designOfText(text, { name: 'm.sv' });
    return new Designs(workspace.sources).elaborate(design);
  }

  test.each([
    ['a case', `always @* ${table}`, 16],
    ['a registered case', `always @(posedge clk) ${table}`, 16],
    [
      'a function that is called twice',
      `function [3:0] f(input [1:0] a); ${table.replaceAll('y', 'f')} endfunction assign y = f(a) ^ f(b);`,
      32,
    ],
    ['an array with two readers', `${array} assign y = t[a] ^ t[b];`, 16],
    ['a parameter', "localparam [3:0] T [4] = '{1, 2, 3, 5}; assign y = T[a];", 16],
    ['a multiplexer', `always @* ${table.replace('9', 'b')}`, 0],
    ['a case with a constant selector', `always @* ${table.replace('(a)', '(2)')}`, 0],
    ['an array with a constant index', `${array} assign y = t[1];`, 0],
    ['an array that is written', `${array} assign y = t[a]; always @(posedge clk) t[b] <= a;`, 0],
  ])('of %s', async (_, body, romBits) => {
    const module = await elaborated(body);
    expect(module.diagnostics).toEqual([]);
    expect(module.romBits).toBe(romBits);
  });

  test('a table costs the same as an array and as a case', async () => {
    const [asArray, asCase] = await Promise.all([
      elaborated(`assign y = t[a]; ${array}`),
      elaborated('always @* case (a) 3: y = 9; 2: y = 6; 1: y = 3; 0: y = 0; endcase'),
    ]);
    expect(asArray.gates.cell.toSorted()).toEqual(asCase.gates.cell.toSorted());
  });
});

describe('$readmem', () => {
  const rom = (call, range = '[0:7]') =>
    `module m(input [2:0] a, output [7:0] y); reg [7:0] t ${range};\ninitial ${call};\nassign y = t[a]; endmodule`;
  const HEX = '$readmemh("t.mem", t)';
  const addresses = Array.from({ length: 8 }, (_, a) => ({ a: String(a) }));
  const contents = async ({ workspace, design }) =>
    (await workspace.simulate(design, addresses)).map(({ ports }) => ports.y);
  const load = (call, data, range?) => projectOf({ '/p/m.v': rom(call, range), '/p/t.mem': data });

  test.skipIf(!hasTool('iverilog')).each([
    [HEX, '0 1 a_B fF // 9\r\n/* 7\n 7 */ 10\t2x 3 4'],
    [HEX, '1 2 3'],
    [HEX, '@6 1 2 @1 5/* c */6'],
    [HEX, '1 2 3 4 5 6 7 8 9'],
    [HEX, '1ff'],
    [HEX, ''],
    ['$readmemh("t.mem", t, 5)', '1 2 3'],
    ['$readmemh("t.mem", t, 2, 3)', '1 2 3'],
    ['$readmemh("t.mem", t, 6, 1)', '1 2 @3 7 8'],
    ['$readmemb("t.mem", t)', '1010_0101 11 0x1 @7 1'],
  ])('%s of %j agrees with Icarus', async (call, data) => {
    const bench = `module b; reg [3:0] a; wire [7:0] y; m m(a[2:0], y);
      initial for (a = 0; a < 8; a = a + 1) #1 $display("=%b", y); endmodule`;
    for (const range of ['[0:7]', '[7:0]']) {
      const printed = runIcarus(`${rom(call, range)}\n${bench}`, '2005', { 't.mem': data });
      expect(await contents(await load(call, data, range))).toEqual(
        printed.filter((line) => line.startsWith('=')).map((line) => line.slice(1)),
      );
    }
  });

  test.each([
    ['$readmemh("no.mem", t)', '', 'missing-data-file', 'no.mem'],
    ['$readmemh("", t)', '', 'missing-data-file', '""'],
    [HEX, '1 2\n 3 0xG', 'invalid-data-file', 't.mem:2:4: "0xG" is not a hexadecimal number'],
    ['$readmemb("t.mem", t)', '1 2', 'invalid-data-file', 't.mem:1:3: "2" is not a binary'],
    [HEX, '1 /* 2', 'invalid-data-file', 'never closed'],
    [HEX, '@8 1', 'invalid-data-file', '"@8" lies outside [0:7]'],
    [HEX, new Uint8Array([0, 0, 1, 0, 0, 0, 0, 2]), 'invalid-data-file', 't.mem'],
    ['$readmemh("t.mem", t, 9)', '1', 'address-out-of-range', '9'],
    ['$readmemh("t.mem", y)', '1', 'not-an-array', '$readmemh'],
    ['$readmemh("t.mem")', '1', 'argument-count', '$readmemh'],
  ])('%s of %j is refused', async (call, data, code, words) => {
    const { workspace, design } = await load(call, data);
    expect(workspace.designDiagnostics(design)).toMatchObject([
      { code, severity: 'error', message: expect.stringContaining(words), where: { line: 2 } },
    ]);
  });

  test.each([
    ['1 2 3', 'short-data-file'],
    ['1 2 3 4 5 6 7 8 9', 'long-data-file'],
    ['@0 0ff 1ff', 'wide-data-word'],
  ])('%j gets a warning', async (data, code) => {
    const { workspace, design } = await load(HEX, data);
    expect(workspace.designDiagnostics(design)).toMatchObject([{ code, severity: 'warning' }]);
  });

  test('the verdict follows the data file, which a parameter names', async () => {
    const path = resolve('/p/data/t.mem');
    const products = Array.from({ length: 16 }, (_, at) => ((at >> 2) * (at & 3)).toString(16));
    const files = {
      '/p/rtl/m.sv': `// mulscope: expect p == a * b
        module m #(parameter string FILE = "data/t.mem") (input [1:0] a, b, output [3:0] p);
          reg [3:0] t [0:3][3:0];
          initial $readmemh(FILE, t);
          assign p = t[a][b];
        endmodule`,
      '/p/mulscope.json': '{}',
    };
    const { workspace, design } = await projectOf(files);
    async function verdictWith(words) {
      if (words) files[path] = words.join('\n');
      else Reflect.deleteProperty(files, path);
      workspace.sources.changedOnDisk(path);
      return (await workspace.check(design, { method: 'auto', seconds: 60 })).result.verdict;
    }
    expect(await verdictWith(undefined)).toBe('unchecked');
    expect(await verdictWith(products)).toBe('proved');
    expect(workspace.sources.dependsOn(path)).toBe(true);
    expect(await verdictWith(products.with(6, '3'))).toBe('mismatch');
    // The words left out would all be 0.
    expect(await verdictWith(['@1', ...products.slice(4)])).toBe('mismatch');
    expect(await verdictWith(['g'])).toBe('unchecked');
    expect(await verdictWith(products)).toBe('proved');
    expect(await verdictWith(undefined)).toBe('unchecked');
  });
});
