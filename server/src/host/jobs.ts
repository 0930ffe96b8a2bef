import { watched } from '../common/effort';
import { ready, type Job, type JobRunner } from '../common/job';
import { yieldToEventLoop } from '../common/time-slice';
import { inferContract } from '../contract/infer';
import { explainFailures } from '../faults/evidence/explain';
import { anneal } from '../generate/search/anneal';
import { measureActivity } from '../power/job';
import { prove } from '../proof/algebra/prove';
import { unroll } from '../proof/clocked/unroll';
import { explain } from '../proof/counterexample/explain';
import { enumerate } from '../proof/enumerate';
import { enumerateErrors, planErrors, sampleErrors } from '../proof/errors/jobs';
import { sample } from '../proof/sample';
import { simulate } from '../testbench/simulate';

/** A function cannot be sent to a worker, so a job goes by its name here. */
export const jobs: Readonly<Record<string, Job<never, unknown>>> = {
  ready,
  inferContract,
  sample,
  prove,
  enumerate,
  simulate,
  explain,
  anneal,
  unroll,
  measureActivity,
  planErrors,
  sampleErrors,
  enumerateErrors,
  explainFailures,
};

export function nameOf(job: Job<never, unknown>): string {
  const name = Object.keys(jobs).find((each) => jobs[each] === job);
  if (name === undefined) throw new Error(`${job.name} is not in the table of jobs.`);
  return name;
}

const SLICE_MILLISECONDS = 10;

/** In short slices, so a quick job never waits for a long one. `watch` ends the job by throwing. */
export async function runInSlices<Input, Output>(
  job: Job<Input, Output>,
  input: Input,
  watch: () => void,
  onStep?: (progress: number) => void,
): Promise<Output> {
  const steps = job(input);
  for (;;) {
    watch();
    const pause = performance.now() + SLICE_MILLISECONDS;
    const step = watched(watch, () => {
      let last = steps.next();
      for (; !last.done && performance.now() < pause; last = steps.next()) watch();
      return last;
    });
    if (step.done) return step.value;
    onStep?.(step.value);
    await yieldToEventLoop();
  }
}

/** Runs jobs on the calling thread. */
export const inlineRunner: JobRunner = {
  threads: 1,

  async run(job, input, { signal, onStep } = {}) {
    // A job that no worker could find must fail here too, where the tests run it.
    nameOf(job);
    return runInSlices(job, input, () => signal?.throwIfAborted(), onStep);
  },

  dispose: () => Promise.resolve(),
};
