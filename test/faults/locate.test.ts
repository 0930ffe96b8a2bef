import { basename, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { placeFaults } from '../../server/src/faults/locate';
import { workspaceOf } from '../support/workspace';
import { exampleFiles, openDesign } from './support';

const FILE = resolve('/project/mul.v');
const MULTIPLIER = `\`define TOP 2
module ha (input a, b, output s, c);
  xor (s, a, b);
  and (c, a, b);
endmodule
module fa (input a, b, d, output reg s, c);
  always @* begin
    s = a ^ b ^ d;
    c = (a & b) | (a & d) | (b & d);
  end
endmodule
module mul (input [\`TOP:0] a, b, output [5:0] p);
  wire [2:0] r0 = a & {3{b[0]}};
  wire [2:0] r1 = a & {3{b[1]}};
  wire [2:0] r2 = a & {3{b[2]}};
  wire c1, c2, c3, d2, d3, s2, s3;
  assign p[0] = r0[0];
  ha u1 (r0[1], r1[0], p[1], c1);
  fa u2 (r0[2], r1[1], c1, s2, c2);
  ha u3 (r1[2], c2, s3, c3);
  ha v2 (s2, r2[0], p[2], d2);
  fa v3 (s3, r2[1], d2, p[3], d3);
  fa v4 (c3, r2[2], d3, p[4], p[5]);
endmodule
`;

const open = async (files) => openDesign(await workspaceOf(files), files);
const where = ({ place }) => `${basename(place.file)}:${place.line}`;

async function broken(right, wrong) {
  const design = await open({ [FILE]: MULTIPLIER });
  design.sources.setBuffer(FILE, MULTIPLIER.replace(right, wrong));
  return design;
}

function apply(sources, { edits }) {
  for (const { place, text } of edits.toSorted(
    (x, y) => y.place.line - x.place.line || y.place.column - x.place.column,
  )) {
    const start = sources.offset(place.file, place);
    const end = sources.offset(place.file, { line: place.endLine, column: place.endColumn });
    const old = sources.text(place.file);
    sources.setBuffer(place.file, old.slice(0, start) + text + old.slice(end));
  }
}

describe('fixes', () => {
  test('the planted bug is named first, and its fix is right for every input', async () => {
    const { sources, locate, check } = await open(exampleFiles('planted-bug', { mended: false }));
    const { suspects, fixes } = await locate();
    expect(where(suspects[0])).toBe('booth_digit.v:13');
    expect(new Set(suspects.map(where)).size).toBe(5);
    apply(sources, fixes[0]);
    expect((await check('exhaustive')).verdict).toBe('proved');
  });

  test.each([
    ['a primitive', 'and (c', 'nor (c'],
    ['an operator in a process', '(a & d)', '(a | d)'],
    ['an inversion', 'p[0] = r0[0]', 'p[0] = ~r0[0]'],
    ['an index', '{b[1]}', '{b[2]}'],
    ['an index out of range', 'r1[2], c2', 'r1[3], c2'],
    ['a pin', 'r2[1], d2', 'r2[1], c1'],
    ['swapped outputs', 's3, c3)', 'c3, s3)'],
  ])('the first fix undoes %s', async (_, right, wrong) => {
    const { sources, locate } = await broken(right, wrong);
    apply(sources, (await locate()).fixes[0]);
    expect(sources.text(FILE)).toBe(MULTIPLIER);
  });

  test('the search leaves the sources as they were', async () => {
    const { sources, locate } = await broken('and (c', 'or (c');
    const [revision, parsed] = [sources.revision, sources.parsed(FILE)];
    expect((await locate()).fixes).not.toEqual([]);
    expect(sources.revision).toBe(revision);
    expect(sources.parsed(FILE)).toBe(parsed);
  });

  test('an edit that repairs every vector tried, but not every input, is no fix', async () => {
    const files = exampleFiles('compact-booth');
    const file = Object.keys(files).find((path) => path.endsWith('compact_booth_16x16.v'));
    const { sources, locate } = await open(files);
    const rare = "{s[31:2], ~s[1], s[0] ^ ({a, b} == 32'h9e3779b9)}";
    sources.setBuffer(file, files[file].replace('adder (.s(s)', `adder (.s(${rare})`));
    const { suspects, fixes } = await locate({ seconds: 2 });
    expect(suspects.length).toBeGreaterThan(0);
    expect(fixes).toEqual([]);
  });

  test('places follow the text when lines are added above', async () => {
    const { sources, designs, locate } = await broken('{b[1]}', '{b[2]}');
    const { report } = await locate();
    sources.setBuffer(FILE, `// note\n${sources.text(FILE)}`);
    const { suspects, fixes } = placeFaults(designs, report);
    expect(where(suspects[0])).toBe('mul.v:15');
    apply(sources, fixes[0]);
    expect(sources.text(FILE)).toBe(`// note\n${MULTIPLIER}`);
  });
});

describe('reasons', () => {
  test('a module that is nearly a full adder is shown with the rows that differ', async () => {
    const { suspects, fixes } = await (await broken(' | (b & d)', '')).locate();
    expect(where(suspects[0])).toBe('mul.v:9');
    expect(suspects[0].message).toContain('fa is a full adder except for {a, b, d} = 011.');
    expect(fixes).toEqual([]);
  });

  test('an undriven net is named', async () => {
    const { suspects } = await (await broken('assign p[0] = r0[0];', '')).locate();
    expect(suspects[0].message).toContain('Nothing drives p[0]');
  });

  test('the line that changed since the last proof is first, and no other is called changed', async () => {
    const { original, locate } = await broken('r2[0], p[2]', 'r2[0] & a[1] & b[1], p[2]');
    const { suspects } = await locate({ lastProved: original });
    expect(where(suspects[0])).toBe('mul.v:21');
    expect(suspects.filter(({ message }) => message.includes('last proved'))).toEqual([
      suspects[0],
    ]);
  });
});

test('with no time it offers no fix, and an aborted search rejects', async () => {
  const { locate } = await broken('and (c', 'or (c');
  expect((await locate({ seconds: 0 })).fixes).toEqual([]);
  const signal = AbortSignal.abort(new Error('stopped'));
  await expect(locate({ control: { signal } })).rejects.toThrow('stopped');
});
