import { anneal } from '../generate/search/anneal';
import { prove } from '../verify/algebra/prove';
import { play } from '../verify/clocked/play';
import { unroll } from '../verify/clocked/unroll';
import { enumerate } from '../verify/enumerate';
import { errorJobs } from '../verify/errors/jobs';
import { explain } from '../verify/explain/explain';
import { faultJobs } from '../verify/faults/jobs';
import { sample } from '../verify/sample';
import { simulate } from '../verify/simulate';
import { power } from './power';

/** Ends as soon as a thread is there to run it. */
function* ready(): Generator<number, void> {
  yield 0;
}

/** A job is a generator: wherever it yields its progress, it can be paused or dropped. */
const jobs = {
  ready,
  sample,
  prove,
  enumerate,
  simulate,
  explain,
  anneal,
  unroll,
  play,
  power,
  ...errorJobs,
  ...faultJobs,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> =
  ReturnType<(typeof jobs)[Name]> extends Generator<number, infer Output> ? Output : never;

export interface RunControl {
  readonly signal?: AbortSignal;
  readonly onStep?: (progress: number) => void;
}

export interface JobRunner {
  /** How many jobs can make progress at once. */
  readonly threads: number;
  /** Rejects with the signal's reason once that is aborted. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    control?: RunControl,
  ): Promise<JobOutput<Name>>;
  dispose(): Promise<void>;
}

const SLICE_MILLISECONDS = 10;

/** Runs jobs on the calling thread in short slices, so a quick one never waits for a long one. */
export const inlineRunner: JobRunner = {
  threads: 1,

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { signal, onStep }: RunControl = {},
  ): Promise<JobOutput<Name>> {
    const start = jobs[name] as (input: JobInput<Name>) => Generator<number, JobOutput<Name>>;
    const steps = start(input);
    for (;;) {
      signal?.throwIfAborted();
      const pause = performance.now() + SLICE_MILLISECONDS;
      let step = steps.next();
      while (!step.done && performance.now() < pause) step = steps.next();
      if (step.done) return step.value;
      onStep?.(step.value);
      await new Promise((resume) => setImmediate(resume));
    }
  },

  dispose: () => Promise.resolve(),
};
