import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end, in the checkout unless told otherwise, and throws if it fails. */
export function run(command, args, options = {}) {
  const { error, status, signal } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) throw error;
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} failed (${signal ?? status}).`);
}

/** For `npm` and `code`, which on Windows are batch files that only a shell can start. */
export function runLauncher(command, args, options) {
  if (process.platform !== 'win32') return run(command, args, options);
  const quoted = args.map((argument) => `"${argument}"`);
  return run(command, quoted, { ...options, shell: true });
}

export function runNode(...args) {
  run(process.execPath, args);
}
