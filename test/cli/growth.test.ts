// Deep and long input. Its speed is measured in bench/growth.ts.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { chains } from '../support/chains';
import { cli, folderWith, run } from '../support/folder';

function inSmallHeap(files, line) {
  const args = ['--max-old-space-size=48', cli, ...line.split(' ')];
  return spawnSync(process.execPath, args, {
    cwd: folderWith(files),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
}

describe('a design that does not fit in the heap', () => {
  it.each([
    ['primitives', 50_000],
    ['a generate loop', 100_000],
    ['instances of instances', 2_000_000],
    ['nested operators', 200_000],
  ])('is refused with a place and a remedy, as %s', (kind, gates) => {
    const files = { 'a.v': chains[kind](gates) };
    const { status, stdout } = inSmallHeap(files, 'analyze a.v --no-check --json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).diagnostics).toEqual([
      expect.objectContaining({
        code: 'limit-exceeded',
        file: 'a.v',
        message: expect.stringMatching(/memory limit of 48 MB.*--max-old-space-size=192/),
      }),
    ]);
  });
});

it('prints every gate of a path that is longer than a piece of output', () => {
  const files = { 'a.v': chains['nested operators'](4500) };
  const names = Array.from({ length: 4499 }, (_, at) => `y~${4499 - at}`);
  const { json } = run(files, 'analyze a.v --no-check --json');
  expect(json.criticalPath.map(({ net }) => net)).toEqual(['a', ...names, 'y']);
  expect(run(files, 'analyze a.v --no-check').stdout.match(/y~\d+/g)).toEqual(names);
});

it('refuses a long expression at its place', () => {
  const files = {
    'a.v': chains['nested operators'](100),
    'mulscope.json': '{ "limits": { "expressionTokens": 300 } }',
  };
  const [first] = run(files, 'analyze a.v --json').json.diagnostics;
  expect(first).toMatchObject({ line: 2, message: expect.stringContaining('expressionTokens') });
});

describe('a long vector file', () => {
  const design = 'module m(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule';
  const rows = (count) =>
    Array.from({ length: count }, (_, row) => `${row % 16},${row % 13}\n`).join('');

  it('is simulated to its last row in a heap that could not hold the results', () => {
    const files = { 'm.v': design, 'v.csv': `${rows(30_000)}3,3,10\n` };
    const { status, stdout } = inSmallHeap(files, 'simulate m.v --vectors v.csv --json');
    const { vectors } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(vectors.map(({ outputs }) => Number(outputs.p)).join()).toBe(
      [...Array.from({ length: 30_000 }, (_, row) => (row % 16) * (row % 13)), 9].join(),
    );
    expect(vectors.filter(({ matches }) => !matches)).toMatchObject([{ line: 30_001 }]);
  });

  it('is one table of text', () => {
    const { stdout } = run({ 'm.v': design, 'v.csv': rows(5001) }, 'simulate m.v --vectors v.csv');
    expect(stdout).toMatch(/\n5000 +7 +7 +49 +ok\n5001 +8 +8 +64 +ok\n\nDesign/);
    expect(stdout).toMatch(/Vectors +5,001/);
  });

  it.each([
    ['simulate m.v --vectors v.csv', 2],
    ['power m.v --stimulus v.csv', 2],
    ['compare m.v --stimulus v.csv', 2],
    ['generate --width 8 --gating general --trace v.csv', 2],
    ['power m.v --stimulus v.csv --count 50', 0],
    ['compare m.v --stimulus v.csv --count 50', 0],
  ])('past the limit, gives %s status %i', (line, expected) => {
    const limits = '{ "limits": { "vectorRows": 100 } }';
    const { status, stderr } = run(
      { 'm.v': design, 'v.csv': rows(101), 'mulscope.json': limits },
      line,
    );
    expect(status).toBe(expected);
    expect(/v\.csv:101: .*vectorRows/.test(stderr)).toBe(expected === 2);
  });
});
