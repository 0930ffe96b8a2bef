import { operandsOf, type Spec } from '../contract/spec';
import type { Circuit } from '../netlist/circuit';
import { LANES, Simulator } from '../simulation/simd/simulator';
import { VectorGenerator } from '../simulation/stimulus';
import { ALWAYS_ENUMERATED_BITS, planSweep, type SweepPlan } from './enumerate';
import { miterOf } from './miter';

export interface SampleJob {
  readonly circuit: Circuit;
  readonly spec: Spec;
  readonly randomVectors: number;
  readonly seed: number;
  /** As `Date.now()` counts, which all threads share. */
  readonly deadline: number;
  /** Whether to plan an enumeration if no vector fails. */
  readonly wantsPlan: boolean;
  /** Goes on past a mismatch, to collect up to this many different ones. */
  readonly mostMismatches?: number;
}

export interface SampleResult {
  readonly vectors: number;
  /** The input bits of a vector that fails. */
  readonly mismatch?: Uint8Array;
  /** What `mostMismatches` asked for. */
  readonly collected?: readonly Uint8Array[];
  readonly isComplete: boolean;
  readonly plan?: SweepPlan;
}

/** These blocks run even after the deadline, as they cost less than compiling did. */
const LEAST_BLOCKS = 32;

function* collect(
  simulator: Simulator,
  stimulus: VectorGenerator,
  most: number,
  deadline: number,
): Generator<number, SampleResult> {
  const found = new Map<string, Uint8Array>();
  let block = 0;
  for (; block < stimulus.blocks && found.size < most && Date.now() <= deadline; block++) {
    stimulus.fill(simulator.inputs, block);
    const mismatch = simulator.findMismatch();
    if (mismatch) found.set(mismatch.join(''), mismatch);
    yield (block + 1) / stimulus.blocks;
  }
  const isComplete = block === stimulus.blocks;
  return { vectors: block * LANES, isComplete, collected: [...found.values()] };
}

/** Runs corner and random vectors, and yields the share that is done. */
export function* sample(job: SampleJob): Generator<number, SampleResult> {
  const { circuit, spec } = job;
  const miter = miterOf(circuit, spec);
  yield 0;
  const simulator = new Simulator(miter);
  const stimulus = new VectorGenerator(operandsOf(circuit, spec), job.randomVectors, job.seed);
  if (job.mostMismatches)
    return yield* collect(simulator, stimulus, job.mostMismatches, job.deadline);

  for (let block = 0; block < stimulus.blocks; block++) {
    if (block >= LEAST_BLOCKS && Date.now() > job.deadline) {
      const isSmall = job.wantsPlan && miter.graph.inputs <= ALWAYS_ENUMERATED_BITS;
      const plan = isSmall ? planSweep(miter) : undefined;
      return { vectors: block * LANES, isComplete: false, plan };
    }
    stimulus.fill(simulator.inputs, block);
    const mismatch = simulator.findMismatch();
    if (mismatch) return { vectors: (block + 1) * LANES, isComplete: false, mismatch };
    yield (block + 1) / stimulus.blocks;
  }
  const plan = job.wantsPlan ? planSweep(miter) : undefined;
  return { vectors: stimulus.blocks * LANES, isComplete: true, plan };
}
