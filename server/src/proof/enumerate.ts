import { countingLanes } from '../common/bits';
import type { Spec } from '../contract/spec';
import { cheapestInputs, Levels } from '../logic/levels';
import type { Circuit } from '../netlist/circuit';
import { hold, LANE_BITS, LANE_WORDS, Simulator, type Miter } from '../simulation/simd/simulator';
import { miterOf } from './miter';

/** Enough that the gates outside a sweep cost nothing, and few enough that one ends within moments. */
const SWEPT_INPUTS = 9;
/** One sweep covers these, in less time than compiling takes: no deadline stands in its way. */
export const ALWAYS_ENUMERATED_BITS = LANE_BITS + SWEPT_INPUTS;
/** Sweeps are counted in 32 bits. */
export const MOST_ENUMERATED_BITS = LANE_BITS + SWEPT_INPUTS + 30;

/** Some inputs vary across the lanes, some within a sweep, and the rest number the sweeps. */
export interface SweepPlan {
  readonly swept: readonly number[];
  readonly sweeps: number;
  readonly vectorsPerSweep: number;
  /** About how many SIMD operations the whole enumeration takes. */
  readonly operations: number;
}

export function planSweep({ graph, wrong }: Miter): SweepPlan {
  const beyondLanes = Math.max(0, graph.inputs - LANE_BITS);
  const swept = cheapestInputs(graph, wrong, Math.min(SWEPT_INPUTS, beyondLanes));
  const levels = new Levels(graph, swept);
  const sweeps = 2 ** (beyondLanes - swept.length);
  return {
    swept,
    sweeps,
    vectorsPerSweep: 2 ** graph.inputs / sweeps,
    operations: graph
      .cone(wrong)
      .reduce((sum, node) => sum + 2 ** (beyondLanes - levels.of(node * 2)), 0),
  };
}

export interface EnumerateJob {
  readonly circuit: Circuit;
  readonly spec: Spec;
  readonly plan: SweepPlan;
  /** The next sweep that nobody has taken, in memory that the threads share. */
  readonly next: Int32Array;
}

export interface EnumerateResult {
  /** How many sweeps this job finished without a mismatch. */
  readonly sweeps: number;
  readonly mismatch?: Uint8Array;
}

/** Spreads the first unswept inputs over the lanes. Gives what sets the others up for a sweep. */
export function sweepSetter(inputs: Int32Array, swept: readonly number[]): (sweep: number) => void {
  const others = Array.from({ length: inputs.length / LANE_WORDS }, (_, input) => input).filter(
    (input) => !swept.includes(input),
  );
  others.slice(0, LANE_BITS).forEach((input, bit) => {
    for (let word = 0; word < LANE_WORDS; word++) {
      inputs[input * LANE_WORDS + word] = countingLanes(bit, word);
    }
  });
  const counted = others.slice(LANE_BITS);
  return (sweep) => counted.forEach((input, bit) => hold(inputs, input, (sweep >> bit) & 1));
}

/** Takes sweeps until none is left, and yields how many it has finished. */
export function* enumerate(job: EnumerateJob): Generator<number, EnumerateResult> {
  const { swept, sweeps: total } = job.plan;
  const simulator = new Simulator(miterOf(job.circuit, job.spec, swept));
  const setUp = sweepSetter(simulator.inputs, swept);

  for (let sweeps = 0; ; yield ++sweeps) {
    const sweep = Atomics.add(job.next, 0, 1);
    if (sweep >= total) return { sweeps };
    setUp(sweep);
    const mismatch = simulator.findMismatch();
    if (mismatch) return { sweeps, mismatch };
  }
}
