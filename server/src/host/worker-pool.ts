import { availableParallelism } from 'node:os';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { OutOfMemory } from '../common/heap';
import type { Job, JobRunner, RunControl } from '../common/job';
import { UsageError } from '../common/usage-error';
import { nameOf } from './jobs';

export interface Request {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
  /** Becomes 1 to cancel the job. A message would have to wait for the end of a step. */
  readonly isCancelled: Int32Array;
}

export type Reply = { readonly id: number } & (
  | { readonly kind: 'step'; readonly progress: number }
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'failed'; readonly error: unknown }
  /** A UsageError, which would lose its class on the way. */
  | { readonly kind: 'refused'; readonly message: string }
);

interface Thread {
  readonly worker: Worker;
  /** What listens for the replies to each unfinished job. */
  readonly jobs: Map<number, (reply: Reply) => void>;
}

/** Even on one core, a quick job must not wait for the end of another's long step. */
const LEAST_THREADS = 2;

class ThreadLost extends Error {}

/** A job that claims work from a shared counter would, run again, skip what it claimed before. */
function sharesMemory(input: unknown): boolean {
  return Object.values(input ?? {}).some(
    (value) => ArrayBuffer.isView(value) && value.buffer instanceof SharedArrayBuffer,
  );
}

/** Threads start when they are first needed, and keep the process alive only while they work. */
export class WorkerPool implements JobRunner {
  readonly threads = availableParallelism();
  private readonly started = new Set<Thread>();
  private nextId = 0;
  private isDisposed = false;

  constructor(
    private readonly workerScript: string,
    private readonly options?: WorkerOptions,
  ) {}

  /** A job whose thread crashes gets one more try. */
  async run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    control: RunControl = {},
  ): Promise<Output> {
    const attempt = (): Promise<Output> => this.attempt(nameOf(job), input, control);
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ThreadLost) || sharesMemory(input)) throw error;
      return attempt();
    }
  }

  private async attempt<Output>(
    name: string,
    input: unknown,
    { signal, onStep }: RunControl,
  ): Promise<Output> {
    signal?.throwIfAborted();
    if (this.isDisposed) throw new Error('The worker threads have been stopped.');
    const { worker, jobs } = this.leastBusy();
    const id = this.nextId++;
    const isCancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const cancel = (): void => {
      Atomics.store(isCancelled, 0, 1);
      jobs.get(id)?.({ kind: 'failed', id, error: signal?.reason });
    };

    try {
      worker.ref();
      signal?.addEventListener('abort', cancel);
      const last = await new Promise<Exclude<Reply, { kind: 'step' }>>((settle) => {
        jobs.set(id, (reply) => (reply.kind === 'step' ? onStep?.(reply.progress) : settle(reply)));
        worker.postMessage({ id, name, input, isCancelled } satisfies Request);
      });
      if (last.kind === 'failed') throw last.error;
      if (last.kind === 'refused') throw new UsageError(last.message);
      return last.output as Output;
    } finally {
      signal?.removeEventListener('abort', cancel);
      jobs.delete(id);
      if (jobs.size === 0 && this.isLive(worker)) worker.unref();
    }
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    const threads = [...this.started];
    this.started.clear();
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }

  /** A thread that is being stopped must hold the process until `dispose` has resolved. */
  private isLive(worker: Worker): boolean {
    return [...this.started].some((thread) => thread.worker === worker);
  }

  private leastBusy(): Thread {
    const best = [...this.started].sort((x, y) => x.jobs.size - y.jobs.size).at(0);
    return best &&
      (best.jobs.size === 0 || this.started.size >= Math.max(LEAST_THREADS, this.threads))
      ? best
      : this.start();
  }

  private start(): Thread {
    const thread: Thread = { worker: new Worker(this.workerScript, this.options), jobs: new Map() };
    // Only the jobs of a lost thread fail; the next job starts another.
    const lose = (cause: string): void => {
      const isFull = cause.includes('ERR_WORKER_OUT_OF_MEMORY');
      const error = isFull
        ? new OutOfMemory()
        : new ThreadLost(`A worker thread stopped ${cause}.`);
      // The extension looks for this code on standard error, to tell the user.
      if (this.started.delete(thread) && !isFull)
        process.emitWarning(error.message, { code: 'MULSCOPE_WORKER_CRASH' });
      for (const [id, listener] of thread.jobs) listener({ kind: 'failed', id, error });
    };
    thread.worker
      .on('message', (reply: Reply) => thread.jobs.get(reply.id)?.(reply))
      .on('error', (error) => lose(`on ${String(error)}`))
      .on('exit', (code) => lose(`with code ${code}`));
    this.started.add(thread);
    return thread;
  }
}
