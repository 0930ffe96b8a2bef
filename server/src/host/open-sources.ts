import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SourceSet } from '../project/sources/source-set';
import { createSourceParser } from '../syntax/parser';
import { diskReader } from './file-reader';

export const besideBundle = (name: string): string => join(__dirname, name);

/** The sources on the real disk. */
export async function openSources(): Promise<SourceSet> {
  const [runtime, grammar] = await Promise.all([
    readFile(besideBundle('web-tree-sitter.wasm')),
    readFile(besideBundle('tree-sitter-systemverilog.wasm')),
  ]);
  return new SourceSet(diskReader, await createSourceParser({ runtime, grammar }));
}
