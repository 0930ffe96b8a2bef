import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { UsageError } from '../common/usage-error';
import { failureOf } from '../host/file-reader';
import { isConfig, isFileList, isVerilog } from '../workspace/sources/file-names';
import { looksLikeVcd } from '../workspace/vectors/vcd';

function startOf(path: string): string {
  const start = Buffer.alloc(256);
  const descriptor = openSync(path, 'r');
  try {
    return start.toString('latin1', 0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

/** Judged by content, which also guards links to inputs, included files and siblings. */
function holdsOtherData(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return false;
  if (stats.size > 0) return !looksLikeVcd(startOf(path));
  return isVerilog(path) || isFileList(path) || isConfig(path);
}

/** Replaces an earlier dump, and nothing else. */
export function saveVcd(path: string, dump: string): void {
  try {
    if (holdsOtherData(path)) throw new Error('it exists and is not a VCD file');
    writeFileSync(path, dump);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${failureOf(error)}.`);
  }
}
