import type { JobRunner, RunControl } from '../common/job';
import type { Spec } from '../contract/spec';
import type { Circuit } from '../netlist/circuit';
import { enumerate, type EnumerateJob, type EnumerateResult, type SweepPlan } from './enumerate';
import { ProgressMeter } from './progress';
import type { JobControl } from './results';

/** A fast core's rate. It only rules out hopeless runs; the measured rate decides the rest. */
const OPERATIONS_PER_SECOND = 6e9;
/** Less work than this is finished before a further thread could start. */
const OPERATIONS_PER_THREAD = 2e8;
/** A run stops early only if it needs this many times the time left, as estimates waver. */
const PATIENCE = 1.5;

export interface Enumeration {
  readonly circuit: Circuit;
  readonly spec: Spec;
  readonly plan: SweepPlan;
  readonly threads: number;
  readonly deadline: number;
  /** Stop as soon as it is clear that the deadline will be missed. */
  readonly onlyIfItFits: boolean;
}

export interface EnumerationOutcome<Share = EnumerateResult> {
  /** What each thread found. */
  readonly shares: readonly Share[];
  readonly vectors: number;
  readonly isComplete: boolean;
  readonly mismatch?: Uint8Array;
}

/** Looks for a mismatch on every input. */
export function runEveryInput(
  runner: JobRunner,
  enumeration: Enumeration,
  control: JobControl,
): Promise<EnumerationOutcome> {
  return shareSweeps((job, steps) => runner.run(enumerate, job, steps), enumeration, control);
}

/** Shares every input out among the threads. */
export async function shareSweeps<Share extends EnumerateResult>(
  run: (job: EnumerateJob, control: RunControl) => Promise<Share>,
  { circuit, spec, plan, deadline, onlyIfItFits, threads: allowed }: Enumeration,
  { signal, onProgress }: JobControl,
): Promise<EnumerationOutcome<Share>> {
  const threads = Math.min(allowed, Math.floor(plan.operations / OPERATIONS_PER_THREAD) + 1);
  const secondsAllowed = (): number =>
    plan.sweeps === 1 ? Infinity : (deadline - Date.now()) / 1000;
  if (onlyIfItFits && plan.operations / OPERATIONS_PER_SECOND / threads > secondsAllowed()) {
    return { shares: [], vectors: 0, isComplete: false };
  }

  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const stop = (): number => Atomics.store(next, 0, plan.sweeps);
  const finished = new Array<number>(threads).fill(0);
  const sweepsDone = (): number => finished.reduce((sum, sweeps) => sum + sweeps);
  const progress = new ProgressMeter('exhaustive', onProgress);

  async function work(thread: number): Promise<Share> {
    const onStep = (sweeps: number): void => {
      finished[thread] = sweeps;
      const secondsLeft = progress.update(sweepsDone() / plan.sweeps) ?? 0;
      if (secondsAllowed() < (onlyIfItFits ? secondsLeft / PATIENCE : 0)) stop();
    };
    try {
      const share = await run({ circuit, spec, plan, next }, { signal, onStep });
      finished[thread] = share.sweeps;
      return share;
    } finally {
      stop();
    }
  }

  const runs = finished.map((_, thread) => work(thread));
  // One thread may fail while the others still send steps.
  void Promise.allSettled(runs).then(() => progress.stop());
  const shares = await Promise.all(runs);
  return {
    shares,
    vectors: sweepsDone() * plan.vectorsPerSweep,
    isComplete: sweepsDone() === plan.sweeps,
    mismatch: shares.find(({ mismatch }) => mismatch)?.mismatch,
  };
}
