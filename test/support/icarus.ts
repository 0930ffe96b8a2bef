import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Compiles and runs one file, with `files` beside it, and returns the lines that it prints. */
export function runIcarus(verilog, generation = '2012', files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mulscope-icarus-'));
  try {
    writeFileSync(join(folder, 'bench.v'), verilog);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const run = (command, ...args) =>
      execFileSync(command, args, {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
        stdio: 'pipe',
      });
    run('iverilog', `-g${generation}`, '-gstrict-expr-width', '-o', 'bench', 'bench.v');
    return run('vvp', '-n', 'bench').trimEnd().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
