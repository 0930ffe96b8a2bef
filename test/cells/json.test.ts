import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import schema from '../../schemas/library.schema.json';
import { librarySchema } from '../../server/src/cells/json/schema';
import { run } from '../support/folder';
import { designAt, designOfText } from '../support/workspace';
import { gate, under } from './support';

const json = (cells, more = {}) => JSON.stringify({ format: 1, ...more, cells }, undefined, 1);
const open = (cells, verilog, more = {}) => under('my.cells.json', json(cells, more), verilog);
const NAND2 = { transistors: 4, delay: 5 };

describe('a JSON library', () => {
  it('has a schema that says what the reader accepts', () => {
    expect(schema).toMatchObject(toJSONSchema(librarySchema, { target: 'draft-7' }));
  });

  it('scores the reference design from a table of names, in format 1', async () => {
    const library = resolve('examples/libraries/contest.cells.json');
    expect(JSON.parse(readFileSync(library, 'utf8')).format).toBe(1);
    const { workspace, design } = await designAt('examples/compact-booth', { library });
    expect(workspace.report(design)).toMatchObject({
      library: 'contest',
      transistors: 6530,
      delay: 470,
      estimated: false,
    });
  });

  it('makes the gates that it lacks from those that it has, as an estimate', async () => {
    const { report, cells } = await open({ NAND2 }, gate('assign y = (a ^ b) | ~(c & s);'));
    expect(cells()).toEqual({ NAND2: 1, '≈OR2': 1, '≈XOR2': 1 });
    expect(report()).toMatchObject({ transistors: 4 + 12 + 16, delay: 15 + 10, estimated: true });
  });

  it('uses its multiplexer and its buffer', async () => {
    const library = {
      NAND2,
      MUX2: { transistors: 6, delay: 2 },
      BUF: { transistors: 4, delay: 1 },
    };
    for (const choice of ['s ? a : b', 'b & ~s | s & a'])
      expect((await open(library, gate(`buf (y, ${choice});`))).cells()).toEqual({
        MUX2: 1,
        BUF: 1,
      });
    const twoSelects = await open(library, gate('assign y = s & a | ~c & b;'));
    expect(twoSelects.cells()).not.toHaveProperty('MUX2');
  });

  it('times each pin of a cell with two outputs, and proves a netlist of it', async () => {
    const FA = {
      function: { S: 'A ^ B ^ C', CO: 'A & B | C & (A | B)' },
      transistors: 28,
      delay: 9,
      pinDelays: { CO: 6, 'C->CO': 2 },
    };
    const { report, cells, verdict } = await open(
      { NAND2, FA },
      `// mulscope: expect s == a + b + c
       module m(input [1:0] a, b, input c, output [2:0] s);
         FA low(a[0], b[0], c, s[0], k);
         FA high(.A(a[1]), .B(b[1]), .C(k), .S(s[1]), .CO(s[2]));
       endmodule`,
    );
    expect(cells()).toEqual({ FA: 2 });
    expect(report()).toMatchObject({ transistors: 56, delay: 6 + 9 });
    expect(await verdict()).toBe('proved');
  });

  it("leaves a user's own module of the same name alone", async () => {
    const own = 'module NAND2(input A, B, output Y); assign Y = ~(~(A & B) & B); endmodule';
    expect((await open({ NAND2 }, `${gate('NAND2 u(a, b, y);')} ${own}`)).cells()).toEqual({
      NAND2: 2,
    });
  });

  it.each([
    [{ NAND2: { ...NAND2, delay: -1 } }, /^6 .*cells.NAND2.delay must be a number from 0 up/],
    [{ NAND2: { ...NAND2, dealy: 1 } }, /^7 .*"dealy" is none of function, /],
    [{ NAND2, ODD: NAND2 }, /^8 .*ODD: its name does not tell its function/],
    [{ X: { ...NAND2, function: 'A & (B' } }, /^7 .*X: its function cannot be read: it ends/],
    [{ NAND2: { ...NAND2, pinDelays: { C: 1 } } }, /^8 .*NAND2: there is no pin C/],
    [{ NAND2, NOT: { area: 1, delay: 1 } }, /^8 .*NOT has no "transistors", though NAND2 has/],
    [{ NAND2: { transistors: 4 } }, /^4 .*no delay is given from A to Y/],
    [{ AND2: NAND2 }, /^1 .*it needs a two-input NAND or NOR/],
  ])('gives the line and cause of a fault: %j', async (cells, expected) => {
    const { faults, report } = await open(cells, gate('assign y = a & b;'));
    expect(faults()).toEqual([expect.stringMatching(expected)]);
    expect(report().library).toBe('cmos');
  });

  it('refuses a format from a later version', async () => {
    const { faults } = await open({ NAND2 }, gate('assign y = a;'), { format: 2 });
    expect(faults()[0]).toContain('format must be 1');
  });

  it('is read again when it changes', async () => {
    const { workspace, report } = await open({ NAND2 }, gate('assign y = ~(a & b);'));
    expect(report().delay).toBe(5);
    const edited = json({ NAND2: { ...NAND2, delay: 8 } });
    workspace.sources.setBuffer(resolve('/project/my.cells.json'), edited);
    expect(report().delay).toBe(8);
  });
});

describe('built-in libraries', () => {
  const figures = async (library, body) => {
    const { workspace, design } = await designOfText(gate(body), { library });
    return workspace.figures(design);
  };

  it('xor-units counts two levels as 1 and one as 0.5', async () => {
    const delays = ['a ^ b', 's ? a : b', '~(a & b | c & s)', '~(a | b)', '(a ^ b) & c'].map(
      async (value) => (await figures('xor-units', `assign y = ${value};`)).delay,
    );
    expect(await Promise.all(delays)).toEqual([1, 1, 1, 0.5, 1.5]);
  });

  it('generic180 follows each edge and its load', async () => {
    // The NOR rises into the inverter's pin, and the inverter then falls with no load.
    const { area, delay } = await figures('generic180', 'wire n = ~(a | b); assign y = ~n;');
    expect(area).toBe(5 * (2 + 1.3));
    expect(delay).toBeCloseTo(0.041 + 6.722 * 0.0036 + 0.014, 6);
  });
});

describe('--library', () => {
  const files = { 'm.v': gate('assign y = ~(a & b);'), 'bad.json': '{\n"format": 1,,\n}' };

  it('gives area in the JSON', () => {
    const { json: report } = run(files, 'analyze m.v --library generic180 --json');
    expect(report).toMatchObject({ library: 'generic180', area: 10, delay: 0.031 });
  });

  it('ends with status 2 for one that is missing or malformed', () => {
    const missing = run(files, 'analyze m.v --library cmso');
    expect([missing.status, missing.stderr]).toEqual([2, expect.stringContaining('"cmso"')]);
    const bad = run(files, 'analyze m.v --library bad.json');
    expect([bad.status, bad.stderr]).toEqual([2, expect.stringMatching(/bad.json:2:13: .*JSON/)]);
  });
});
