import { spawnSync } from 'node:child_process';
import { folderWith } from './folder';

/** What Verilator's lint says of one file of Verilog-2001. */
export function verilatorLint(verilog) {
  const { status, stderr } = spawnSync(
    'verilator',
    ['--lint-only', '--default-language', '1364-2001', 'design.v'],
    { cwd: folderWith({ 'design.v': verilog }), encoding: 'utf8' },
  );
  return { status, stderr };
}
