import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const DESIGN = "module m(input a, b, output [1:0] p); assign p = {1'b0, a & b}; endmodule\n";
const folder = mkdtempSync(join(tmpdir(), 'mulscope-report-'));
const read = (name) => readFileSync(join(folder, name), 'utf8');
const analyze = (report, ...flags) =>
  spawnSync(
    process.execPath,
    [resolve('dist/cli.js'), 'analyze', 'm.v', '--report', report, ...flags],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );

writeFileSync(join(folder, 'm.v'), DESIGN);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(['r.md', 'r.csv', 'r.html'])('writes %s, and replaces it on the next run', (name) => {
  expect(analyze(name, '--no-check').status).toBe(0);
  expect(read(name)).toMatch(/unchecked[^]*AND2/);
  expect(JSON.parse(analyze(name, '--json', '--expect', 'p == a * b').stdout).transistors).toBe(6);
  expect(read(name)).toContain('proved');
});

test('replaces nothing else, and says why', () => {
  symlinkSync('m.v', join(folder, 'link.md'));
  writeFileSync(join(folder, 'notes.md'), 'mine');
  for (const [name, reason] of [
    ['m.v', '.md, .csv or .html'],
    ['link.md', 'is an input'],
    ['notes.md', 'not a MulScope report'],
    ['absent/r.md', 'Cannot write'],
  ])
    expect(analyze(name, '--no-check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  expect([read('m.v'), read('notes.md')]).toEqual([DESIGN, 'mine']);
});
