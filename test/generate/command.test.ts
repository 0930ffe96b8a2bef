import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'mulscope-generate-'));
afterAll(() => rmSync(folder, { recursive: true }));

const mulscope = (line) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });
const read = (name) => readFileSync(join(folder, name), 'utf8');

test.each([
  'generate --width 5x4 --unsigned --adder ripple',
  'generate --width 6 --preset constant-rom --constant -5 --constant 0x15,3 --digit 3 --magnitude --stages 2',
  'optimize --width 5 --effort 0.02 --pick 120 --library basic',
])(
  'the header of a file from `%s` makes it again, and analyze agrees on its figures',
  (command) => {
    const made = JSON.parse(mulscope(`${command} -o first.v --force --json`).stdout);
    const header = /mulscope (.*)/.exec(read('first.v'))[1];
    mulscope(`${header} -o second.v --force`);
    expect(read('second.v')).toBe(read('first.v'));
    const { top, library, transistors, delay } = made;
    expect(
      JSON.parse(mulscope(`analyze first.v --library ${library} --json`).stdout),
    ).toMatchObject({ top, transistors, delay, check: { verdict: 'proved' } });
  },
);

test.each(['generate', 'optimize'])('%s leaves an existing file alone', (command) => {
  writeFileSync(join(folder, 'mine.v'), 'mine');
  const { status, stderr } = mulscope(`${command} --width 4 -o mine.v`);
  expect([status, read('mine.v')]).toEqual([2, 'mine']);
  expect(stderr).toContain('--force');
});

test('a bound that cannot be met gives status 1 and no file', () => {
  const { status, stdout, stderr } = mulscope(
    'optimize --width 4 --effort 0.02 --max-delay 5 -o none.v --json',
  );
  expect([status, existsSync(join(folder, 'none.v')), JSON.parse(stdout).top]).toEqual([
    1,
    false,
    null,
  ]);
  expect(stderr).toContain('The nearest has');
});

test('without a file the Verilog goes to standard output, and --list needs no width', () => {
  expect(mulscope('generate --width 3').stdout).toMatch(/^\/\/ A signed 3 x 3.*endmodule\n$/s);
  expect(mulscope('generate --list').stdout).toMatch(/compact-booth.*earliest-first/s);
});
