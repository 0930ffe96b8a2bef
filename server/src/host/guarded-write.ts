import { statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { failureOf } from './file-reader';

/** By identity on the disk, which sees through links. */
export function isAmong(path: string, inputs: readonly string[]): boolean {
  const [own, ...others] = [path, ...inputs].map((each) =>
    statSync(each, { bigint: true, throwIfNoEntry: false }),
  );
  return others.some((other) => own && other?.dev === own.dev && other.ino === own.ino);
}

/** Throws UsageError if there is an objection, or the disk has one. With no text, it only asks. */
export function writeUnless(
  objection: () => string | undefined,
  path: string,
  text?: string,
): void {
  try {
    const reason = objection();
    if (reason) throw new Error(reason);
    if (text !== undefined) writeFileSync(path, text);
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** The same for a text that is too long to hold. */
export async function streamUnless(
  objection: () => string | undefined,
  path: string,
  pieces: AsyncIterable<string>,
): Promise<void> {
  writeUnless(objection, path);
  try {
    await writeFile(path, pieces);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? unwritable(path, error) : error;
  }
}

function unwritable(path: string, error: unknown): UsageError {
  return new UsageError(l10n.t('Cannot write {0}: {1}.', path, failureOf(error)));
}
