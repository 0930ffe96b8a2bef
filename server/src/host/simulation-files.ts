import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { isConfig, isFileList, isVerilog } from '../project/sources/file-names';
import type { VectorSource } from '../simulation/results';
import { looksLikeVcd } from '../simulation/vectors/vcd';
import { isUnedited } from '../testbench/verilog/checksum';
import { failureOf } from './file-reader';
import { isAmong, streamUnless, writeUnless } from './guarded-write';

const CHUNK_BYTES = 1 << 16;

function* chunksOf(path: string): Generator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    // A pipe or a device may never end, and cannot be read twice.
    if (!stats.isFile() && !stats.isDirectory())
      throw new Error(l10n.t('it is not a regular file'));
    descriptor = openSync(path, 'r');
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw new UsageError(l10n.t('Cannot read {0}: {1}.', path, failureOf(error)));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Each notice is given once, however often the file is read. */
export function vectorSourceOf(
  path: string,
  { name, limits, notify }: Omit<VectorSource, 'chunks'>,
): VectorSource {
  const given = new Set<string>();
  return {
    name,
    limits,
    chunks: () => chunksOf(path),
    notify(message) {
      if (!given.has(message)) notify(message);
      given.add(message);
    },
  };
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

/** Replaces an earlier dump, and nothing else. */
export async function saveVcd(path: string, dump: AsyncIterable<string>): Promise<void> {
  const objection = (): string | undefined =>
    holdsOtherData(path) ? l10n.t('it exists and is not a VCD file') : undefined;
  await streamUnless(objection, path, dump);
}

/** Replaces an earlier testbench that is unedited and is none of `inputs`, and nothing else. */
export function saveTestbench(path: string, text: string, inputs: readonly string[] = []): void {
  const objection = (): string | undefined => {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    if (isAmong(path, inputs)) return l10n.t('it is an input');
    return isUnedited(readFileSync(path, 'utf8'))
      ? undefined
      : l10n.t('it exists and is not an unedited MulScope testbench');
  };
  writeUnless(objection, path, text);
}
