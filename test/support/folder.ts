import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const cli = resolve('dist/cli.js');

/** It is removed when the test ends. */
export function folderWith(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'mulscope 乘法 '));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text as string);
  }
  return cwd;
}

/** Runs the command line, which `npm test` builds first. */
export function runIn(cwd, line) {
  const args = [cli, ...line.split(' ')];
  const result = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 26 });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  const hasJson = line.includes('--json') && result.status !== 2;
  return { ...result, json: hasJson ? JSON.parse(result.stdout) : undefined };
}

export const run = (files, line) => runIn(folderWith(files), line);
