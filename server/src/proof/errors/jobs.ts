import { randomWords } from '../../common/random';
import { operandsOf } from '../../contract/spec';
import { LANES } from '../../simulation/simd/simulator';
import { VectorGenerator } from '../../simulation/stimulus';
import {
  planSweep,
  sweepSetter,
  type EnumerateJob,
  type EnumerateResult,
  type SweepPlan,
} from '../enumerate';
import type { SampleJob } from '../sample';
import { errorGraphOf } from './error-graph';
import { ErrorMeter } from './meter';
import { addSums, noSums, type Sums, type Worst } from './tally';

/** What the kernel costs for a batch, in the operations that a plan counts. */
const KERNEL_OPERATIONS = 2000;
/** These blocks run even after the deadline, so that there is an estimate to give. */
const LEAST_BLOCKS = 128;
const BLOCKS_PER_SUM = 512;

export interface ErrorShare {
  readonly sums: Sums;
  readonly worst?: Worst;
  /** A vector whose result is `x`. */
  readonly mismatch?: Uint8Array;
}

export function* planErrors(
  job: Pick<SampleJob, 'circuit' | 'spec'>,
): Generator<number, SweepPlan> {
  const errors = errorGraphOf(job.circuit, job.spec);
  yield 0;
  const plan = planSweep(errors);
  const batches = (plan.sweeps * plan.vectorsPerSweep) / LANES;
  return { ...plan, operations: plan.operations + batches * KERNEL_OPERATIONS };
}

/** Yields the share that is done. */
export function* sampleErrors(job: Omit<SampleJob, 'wantsPlan'>): Generator<number, ErrorShare> {
  const meter = new ErrorMeter(errorGraphOf(job.circuit, job.spec));
  const { inputs } = meter;
  const corners = new VectorGenerator(operandsOf(job.circuit, job.spec), 0, job.seed);
  for (let block = 0; block < corners.blocks; block++) {
    if (block >= LEAST_BLOCKS && Date.now() > job.deadline) break;
    corners.fill(inputs, block);
    const mismatch = meter.run();
    if (mismatch) return { sums: noSums(), mismatch };
    yield 0;
  }
  // Corners would bias the means: they count towards the worst case only.
  meter.takeSums();

  const random = randomWords(job.seed);
  const blocks = Math.max(1, Math.ceil(job.randomVectors / LANES));
  let sums = noSums();
  for (let block = 1; block <= blocks; block++) {
    for (let index = 0; index < inputs.length; index++) inputs[index] = random();
    const mismatch = meter.run();
    if (mismatch) return { sums, mismatch };
    if (block % BLOCKS_PER_SUM === 0) sums = addSums(sums, meter.takeSums());
    if (block >= LEAST_BLOCKS && Date.now() > job.deadline) break;
    yield block / blocks;
  }
  return { sums: addSums(sums, meter.takeSums()), worst: meter.worst };
}

/** Takes sweeps until none is left, and yields how many it has finished. */
export function* enumerateErrors(
  job: EnumerateJob,
): Generator<number, EnumerateResult & ErrorShare> {
  const { swept, sweeps: total } = job.plan;
  const meter = new ErrorMeter(errorGraphOf(job.circuit, job.spec, swept));
  const setUp = sweepSetter(meter.inputs, swept);
  let sums = noSums();
  for (let sweeps = 0; ; yield ++sweeps) {
    const sweep = Atomics.add(job.next, 0, 1);
    if (sweep >= total) return { sweeps, sums, worst: meter.worst };
    setUp(sweep);
    const mismatch = meter.run(sweep);
    if (mismatch) return { sweeps, sums, mismatch };
    sums = addSums(sums, meter.takeSums());
  }
}
