import { Workspace } from '../workspace/workspace';
import { besideBundle, openSources } from './open-sources';
import { WorkerPool } from './worker-pool';

/** A workspace on the real disk, with worker threads. */
export async function openWorkspace(): Promise<Workspace> {
  return new Workspace(await openSources(), new WorkerPool(besideBundle('worker.js')));
}
