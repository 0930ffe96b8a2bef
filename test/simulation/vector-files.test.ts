import { describe, expect, it } from 'vitest';
import { readVectors } from '../../server/src/simulation/vectors/csv';
import { writeVcd } from '../../server/src/simulation/vectors/vcd';
import { designOfText } from '../support/workspace';

const { workspace, design } = await designOfText(
  'module mul(input signed [7:0] a, b, output signed [15:0] p); assign p = a * b; endmodule',
);
const signature = workspace.probe.signature(design);

const read = (csv) => readVectors({ name: 'v.csv', bytes: Buffer.from(csv) }, signature);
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
    ['a,b\n', /holds no vectors/],
  ])('refuses %j with its line and cause', async (csv, message) => {
    await expect(run(csv)).rejects.toThrow(message);
  });
});

describe('value change dumps', () => {
  it('declares the ports and writes only what changes', async () => {
    const results = (await run('a,b\n-1,2\n-1,3')).map(({ result }) => result);
    const [header, changes] = writeVcd('odd name', signature.ports, results).split(
      '$enddefinitions $end\n',
    );
    expect(header).toContain('$scope module \\odd_name $end');
    expect(header).toContain('$var wire 16 # p [15:0] $end');
    expect(changes.split('\n')).toEqual([
      ...['#0', '$dumpvars', 'b11111111 !', 'b00000010 "', 'b1111111111111110 #', '$end'],
      ...['#10', 'b00000011 "', 'b1111111111111101 #', '#20', ''],
    ]);
  });
});
