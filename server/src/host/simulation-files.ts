import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { isConfig, isFileList, isVerilog } from '../project/sources/file-names';
import type { VectorSource } from '../simulation/results';
import { looksLikeVcd } from '../simulation/vectors/vcd';
import { isUnedited } from '../testbench/verilog/checksum';
import { diskReader, failureOf } from './file-reader';

export function readVectorSource(path: string, name = path): VectorSource {
  const bytes = diskReader.read(path);
  if ('failure' in bytes)
    throw new UsageError(l10n.t('Cannot read {0}: {1}.', path, bytes.failure));
  return { name, bytes };
}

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

function save(path: string, text: string, objection: () => string | undefined): void {
  try {
    const reason = objection();
    if (reason) throw new Error(reason);
    writeFileSync(path, text);
  } catch (error) {
    throw new UsageError(l10n.t('Cannot write {0}: {1}.', path, failureOf(error)));
  }
}

/** Replaces an earlier dump, and nothing else. */
export function saveVcd(path: string, dump: string): void {
  save(path, dump, () =>
    holdsOtherData(path) ? l10n.t('it exists and is not a VCD file') : undefined,
  );
}

/** Replaces an earlier testbench that is unedited and is none of `inputs`, and nothing else. */
export function saveTestbench(path: string, text: string, inputs: readonly string[] = []): void {
  save(path, text, () => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const isInput = inputs.some((input) => {
      const other = statSync(input, { bigint: true, throwIfNoEntry: false });
      return other?.dev === stats.dev && other.ino === stats.ino;
    });
    if (isInput) return l10n.t('it is an input');
    return isUnedited(readFileSync(path, 'utf8'))
      ? undefined
      : l10n.t('it exists and is not an unedited MulScope testbench');
  });
}
