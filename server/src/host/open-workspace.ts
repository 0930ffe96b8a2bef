import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SourceSet } from '../project/sources/source-set';
import { createSourceParser } from '../syntax/parser';
import { Workspace } from '../workspace/workspace';
import { diskReader } from './file-reader';
import { WorkerPool } from './worker-pool';

const besideBundle = (name: string): string => join(__dirname, name);

/** A workspace on the real disk, with worker threads. */
export async function openWorkspace(): Promise<Workspace> {
  const [runtime, grammar] = await Promise.all([
    readFile(besideBundle('web-tree-sitter.wasm')),
    readFile(besideBundle('tree-sitter-systemverilog.wasm')),
  ]);
  const sources = new SourceSet(diskReader, await createSourceParser({ runtime, grammar }));
  return new Workspace(sources, new WorkerPool(besideBundle('worker.js')));
}
