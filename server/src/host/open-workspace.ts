import type { WorkerOptions } from 'node:worker_threads';
import { Workspace } from '../workspace/workspace';
import { besideBundle, compileGrammar, openSources } from './open-sources';
import { WorkerPool } from './worker-pool';

/** A workspace on the real disk, with worker threads. */
export async function openWorkspace(
  grammar?: WebAssembly.Module,
  workers?: WorkerOptions,
): Promise<Workspace> {
  const sources = await openSources(grammar ?? (await compileGrammar()));
  return new Workspace(sources, new WorkerPool(besideBundle('worker.js'), workers));
}
