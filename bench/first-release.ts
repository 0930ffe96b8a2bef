import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

const COMMIT = 'ab70140';

/** The language server of the first release, built from the history, as a peer for today's. */
export function firstRelease(): string {
  const folder = resolve('node_modules/.cache/mulscope-bench', COMMIT);
  const server = join(folder, 'dist/server.js');
  if (existsSync(server)) return server;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', COMMIT], { maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  if (!existsSync(join(folder, 'node_modules')))
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.mjs', 'server', 'worker'], { cwd: folder });
  return server;
}
