import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root, runLauncher } from '../../scripts/lib/run.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'mulscope-install-'));
const checkout = join(scratch, 'checkout');
const untracked = /^(node_modules|dist|\.git|\.vscode-test)$|\.(vsix|tgz)$/;

// What `npm test` tells its children about this checkout must not reach another project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/i.test(name),
  ),
);

function npm(cwd, ...args) {
  runLauncher('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** Installs the package in an empty project, and returns that project's node_modules. */
function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  npm(project, 'install', source);
  return join(project, 'node_modules');
}

function expectMainJob(modules, bin = join(modules, '.bin')) {
  const mulscope = (...args) =>
    JSON.parse(
      execFileSync(join(bin, 'mulscope'), [...args, '--json'], {
        cwd: join(modules, 'mulscope/examples'),
        encoding: 'utf8',
        shell: process.platform === 'win32',
      }),
    );
  const report = mulscope('analyze', 'compact-booth');
  expect(report).toMatchObject({ transistors: 6530, delay: 470 });
  expect(['proved', 'tested']).toContain(report.check.verdict);
  expect(mulscope('verify', 'array-4x4').check.verdict).toBe('proved');
}

beforeAll(() => {
  cpSync(root, checkout, { recursive: true, filter: (path) => !untracked.test(basename(path)) });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Snapshot']])
    execFileSync('git', [...identity, ...args], { cwd: checkout, stdio: 'pipe' });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the command works when installed from `npm pack` of a bare checkout', () => {
  npm(checkout, 'pack');
  const tarball = readdirSync(checkout).find((file) => file.endsWith('.tgz'));
  const modules = install('from-tarball', join(checkout, tarball));
  expectMainJob(modules);

  // Everything is bundled, so nothing comes along that could need a compiler.
  expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['mulscope']);
  const notices = readFileSync(join(modules, 'mulscope/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['web-tree-sitter', 'tree-sitter-systemverilog', 'vscode-languageserver'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

test('the command works when installed from a git URL', () => {
  expectMainJob(install('from-git', `git+${pathToFileURL(checkout)}`));
});

test('the command works when installed globally from a git URL', () => {
  const prefix = join(scratch, 'global');
  npm(scratch, 'install', '--global', '--prefix', prefix, `git+${pathToFileURL(checkout)}`);
  if (process.platform === 'win32') expectMainJob(join(prefix, 'node_modules'), prefix);
  else expectMainJob(join(prefix, 'lib/node_modules'), join(prefix, 'bin'));
});
