import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { readVectors } from '../../server/src/simulation/vectors/csv';
import { countLines } from '../../server/src/simulation/vectors/lines';
import { vectorFile } from '../support/vectors';
import { designOfText } from '../support/workspace';

const { workspace, design } = await designOfText(
  'module \\odd-name (input signed [7:0] a, b, output signed [15:0] p); assign p = a * b; endmodule',
);
const signature = workspace.probe.signature(design);

const read = (csv) => readVectors(vectorFile(csv), signature);
const run = async (csv) => workspace.probe.run(design, read(csv).vectors);

describe('vector files', () => {
  it.each([
    'a,b,p\n-3,5,-15\n100,20,2000\n',
    '\uFEFFa;b;p\r\n\r\n-3;5;-15,0\r\n;;\r\n100;20;2 000',
    Buffer.from('\uFEFFa\tb\tp\r\n-3\t5\t-15\r\n100\t20\t2000\r\n', 'utf16le'),
    'sep=;\nVectors, second try\nB ; A[7:0] ; Expected\r5 ; −3 ; -15\r20 ; 100 ; 2000',
    '# corners\n"a", "b", "p",\n0xfd, 0b101, 16\'hfff1,\n100,20,"2,000",',
    '# b,a,p\n5,-3,-15\n20,100,2000',
    '  -3   5  -15\n 100  20 2000',
    'note,a，b,p\n"one, ""two""",－３,５,-15\n,100,20,2000',
  ])('reads form %#', async (csv) => {
    const outcomes = await run(csv);
    expect(outcomes.map(({ result }) => result.inputs)).toEqual([
      { a: '-3', b: '5' },
      { a: '100', b: '20' },
    ]);
    expect(outcomes.map(({ vector, matches }) => [Object.keys(vector.expected), matches])).toEqual([
      [['p'], true],
      [['p'], true],
    ]);
  });

  it('holds the design to the expected column where it is filled in', async () => {
    const outcomes = await run('a,b,p\n2,3,7\n2,3,');
    expect(outcomes.map(({ matches }) => matches)).toEqual([false, true]);
  });

  it('names the columns that it ignores', () => {
    expect(read('a,b,prod\n1,2,3').ignored).toEqual(['prod']);
  });

  it.each([
    ['a,b\n1,2\n\n3,oops\n4,5', /^v\.csv:4: .*oops/],
    ['a,b\n1,2\n3,256', /^v\.csv:3: .*256/],
    ['a,b,p\n1,2,two', /^v\.csv:2: .*two/],
    ['a;b;p\n100;20;2.000', /^v\.csv:2: .*2\.000/],
    ['a,b\n#N/A,2\n1,2', /^v\.csv:2: .*#N\/A/],
    ['a,b\n1,', /^v\.csv:2: b has no value/],
    ['a\n1', /^v\.csv:2: .*\bb\b/],
    ['a,b\n1,2,3', /^v\.csv:2: This row has 3 cells/],
    ['a,b,p\n1,2,1.2E+17', /^v\.csv:2: .*lost digits/],
    ['a,b\n1,2\n"3,4', /^v\.csv:3: A quote is never closed/],
    ['x,y\n1,2', /^v\.csv:1: The header names none of the inputs: a, b/],
    ['a,b,A\n1,2,3', /^v\.csv:1: a has two columns/],
    ['a,b\n1e2,2', /^v\.csv:2: .*lost digits/],
    ['a,b,p\n1,2,9.007199254740992000e+15', /^v\.csv:2: .*lost digits/],
    ['a,b\n1e999999999,2', /^v\.csv:2: .*lost digits/],
    ['a,b\n1.35e+01,2', /^v\.csv:2: .*not a number/],
    ['a,b\n5e-01,2', /^v\.csv:2: .*not a number/],
    ['a,b\n5e0,2', /^v\.csv:2: .*not a number/],
    ['a,b\n2¹⁵,1', /^v\.csv:2: .*"2¹⁵"/],
    ['a,b\n11₂,1', /^v\.csv:2: .*"11₂"/],
    ['a,b\n1②,1', /^v\.csv:2: .*"1②"/],
    ['1\u202f100', /^v\.csv:1: b has no value/],
    ['a,b\n', /holds no vectors/],
  ])('refuses %j with its line and cause', async (csv, message) => {
    await expect(run(csv)).rejects.toThrow(message);
  });
});

describe('numbers', () => {
  async function valuesOf(csv) {
    const file = vectorFile(csv);
    const outcomes = await workspace.probe.run(design, readVectors(file, signature).vectors);
    expect(outcomes.every(({ matches }) => matches)).toBe(true);
    return { a: outcomes.map(({ result }) => Number(result.inputs.a)), notices: file.notices };
  }

  it.each([
    ['1.300000000000000000e+01', 13],
    ['-1.00E+02', -100],
    ['1,3e1', 13],
    ['130e-1', 13],
    ['-0.000000000000000000e+00', 0],
    ['13.000000', 13],
    ['0.000', 0],
    ['𝟏𝟑', 13],
    ['07', 7],
  ])('reads %s as %i', async (cell, value) => {
    expect(await valuesOf(`a;b\n${cell};1`)).toEqual({ a: [value], notices: [] });
  });

  it('reads a column as binary where each cell has a digit for each bit', async () => {
    const csv = 'a,b,p\n00000011,2,0000000000000110\n1111_1111,2,1111111111111110';
    expect(await valuesOf(csv)).toEqual({
      a: [3, -1],
      notices: [
        expect.stringMatching(/a is read as binary/),
        expect.stringMatching(/p is read as/),
      ],
    });
  });

  it.each([
    ['011\n101', [11, 101]],
    ['07\n12', [7, 12]],
    ['00000011\n00000012', [11, 12]],
  ])('reads %j as decimal, and says so', async (cells, a) => {
    const notices = [expect.stringMatching(/^v\.csv: a is read as decimal/)];
    expect(await valuesOf(`b,a\n${cells.replace(/^/gm, '1,')}`)).toEqual({ a, notices });
  });

  it('refuses a decimal number far down a binary column', async () => {
    await expect(run(`a,b\n${'00000011,1\n'.repeat(7000)}11,1`)).rejects.toThrow(
      /^v\.csv:7002: a is 11, but/,
    );
  });
});

describe('long files', () => {
  const rows = (count) => Array.from({ length: count }, (_, row) => `${row % 100},3`);

  it.each([
    ['\n', 'utf8'],
    ['\r\n', 'utf8'],
    ['\r\r\n', 'utf8'],
    ['\r', 'utf8'],
    ['\r\n', 'utf16le'],
  ])('reads lines that end in %j, in %s, wherever the pieces are cut', (end, encoding) => {
    const lines = ['\uFEFFa,b,note', '1,２,"two', 'lines"', '# 注', '', '3,4,乘', '5,6'];
    const bytes = Buffer.from(lines.join(end), encoding);
    for (let chunkBytes = 2; chunkBytes <= bytes.length; chunkBytes++) {
      const { vectors } = readVectors(vectorFile(bytes, { chunkBytes }), signature);
      const found = Array.from(vectors, ({ inputs, origin }) => [origin.line, inputs.a, inputs.b]);
      expect(found.join(' ')).toBe('3,1,2 6,3,4 7,5,6');
    }
  });

  it('reads only as much of a trace as the count needs, even past the limit', async () => {
    const file = vectorFile(rows(200_000).join('\n'), { vectorRows: 500, chunkBytes: 4096 });
    const stimulus = { kind: 'trace', name: 'v', vectors: readVectors(file, signature).vectors };
    const report = await workspace.power.estimate(design, { stimulus, count: 100 });
    expect(report.stimulus.operations).toBe(100);
    expect(file.bytesRead).toBeLessThan(20_000);
  });

  it('takes a file at the limit whole, and refuses one line more', async () => {
    const fileOf = (count) => vectorFile(`${rows(count).join('\n')}\n`, { vectorRows: 300 });
    const runOf = (count) =>
      workspace.probe.run(design, readVectors(fileOf(count), signature).vectors);
    expect(countLines(fileOf(300))).toBe(300);
    expect(await runOf(300)).toHaveLength(300);
    const refusal = /^v\.csv:301: .*limits\.vectorRows/;
    expect(() => countLines(fileOf(301))).toThrow(refusal);
    await expect(runOf(301)).rejects.toThrow(refusal);
  });
});

describe('value change dumps', () => {
  it('declares the ports and writes only what changes', async () => {
    const dump = workspace.probe.dump(design, read('a,b\n-1,2\n-1,3').vectors, 'ports');
    const [header, changes] = (await text(dump)).split('$enddefinitions $end\n');
    expect(header).toContain('$scope module \\odd-name $end');
    expect(header).toContain('$var wire 16 # p [15:0] $end');
    expect(changes.split('\n')).toEqual([
      ...['#0', '$dumpvars', 'b11111111 !', 'b00000010 "', 'b1111111111111110 #', '$end'],
      ...['#10', 'b00000011 "', 'b1111111111111101 #', '#20', ''],
    ]);
  });
});
