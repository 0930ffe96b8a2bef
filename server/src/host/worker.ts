// The entry of a worker thread: it runs the jobs that WorkerPool sends.
import { parentPort } from 'node:worker_threads';
import { UsageError } from '../common/usage-error';
import { jobs, runInSlices } from './jobs';
import { inheritTranslations } from './translations';
import type { Reply, Request } from './worker-pool';

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

async function serve({ id, name, input, isCancelled }: Request): Promise<void> {
  const isWanted = (): boolean => Atomics.load(isCancelled, 0) === 0;
  function endIfCancelled(): void {
    if (!isWanted()) throw new Error('The job was cancelled.');
  }
  try {
    const onStep = (progress: number): void => reply({ kind: 'step', id, progress });
    const output = await runInSlices(jobs[name], input as never, endIfCancelled, onStep);
    reply({ kind: 'done', id, output });
  } catch (error) {
    if (!isWanted()) return;
    if (error instanceof UsageError) reply({ kind: 'refused', id, message: error.message });
    else reply({ kind: 'failed', id, error });
  }
}

inheritTranslations();
parentPort?.on('message', (request: Request) => void serve(request));
