import * as l10n from '@vscode/l10n';
import { firstOf } from '../common/iterables';
import type { JobRunner, ShareControl } from '../common/job';
import { UsageError } from '../common/usage-error';
import { rolesOf } from '../contract/clocked/ports';
import { FIRST_INPUT } from '../netlist/circuit';
import type { ClockedCircuit } from '../simulation/cycles/machine';
import { bitsOfVectors, suitedTo, type DesignUnderTest } from '../testbench/dut';
import { joinedActivity } from './activity';
import { transitionEnergies } from './energy';
import { marginOf, mean } from './interval';
import { measureActivity } from './job';
import { packed, sliceOf, type PackedVectors } from './packed';
import type { PowerOptions, PowerSummary } from './results';
import { syntheticVectors } from './stimulus';

/** Each array has a figure for each signal, for one operation. */
export interface Measurement {
  readonly summary: PowerSummary;
  readonly functional: Float64Array;
  readonly glitches: Float64Array;
  /** Of one transition. */
  readonly costs: Float64Array;
}

export const MOST_OPERATIONS = 1_000_000;
const DEFAULT_OPERATIONS = { least: 40, most: 2000 };
/** The default number of operations keeps their product with the gates near this. */
const GATE_OPERATIONS = 1e7;
/** A thread that would get fewer takes longer to start than it saves. */
const LEAST_PER_THREAD = 20;

export function defaultCount({ circuit, protocol }: DesignUnderTest): number {
  const cycles = protocol?.kind === 'iterative' ? protocol.latency + 1 : 1;
  const count = Number((GATE_OPERATIONS / (circuit.gateCell.length * cycles + 1)).toPrecision(1));
  return Math.min(DEFAULT_OPERATIONS.most, Math.max(DEFAULT_OPERATIONS.least, Math.round(count)));
}

/** With no protocol every input is random, but a design that is reset half the time does little. */
function resetOnce(circuit: ClockedCircuit, vectors: readonly Uint8Array[]): void {
  const reset = rolesOf(circuit)?.reset;
  if (!reset) return;
  const bit = circuit.ports[reset.port].signals[0] - FIRST_INPUT;
  vectors.forEach((inputs, cycle) => (inputs[bit] = reset.level ^ Number(cycle > 0)));
}

/** There is one more vector than there are operations, and more to keep a pipeline full. */
async function vectorsFor(
  given: DesignUnderTest,
  { stimulus, count, seed = 1 }: PowerOptions,
  signal?: AbortSignal,
): Promise<{ dut: DesignUnderTest; vectors: PackedVectors }> {
  const spare = 1 + (given.protocol?.kind === 'pipeline' ? given.protocol.latency : 0);
  const width = given.circuit.firstGate - FIRST_INPUT;
  if (stimulus.kind !== 'trace') {
    const wanted = { kind: stimulus.kind, seed, count: (count ?? defaultCount(given)) + spare };
    const vectors = syntheticVectors(given.circuit, given.inputs, wanted);
    if (given.bench && !given.protocol) resetOnce(given.bench.circuit, vectors);
    return { dut: given, vectors: await packed(vectors, width, signal) };
  }
  const start = [...firstOf(stimulus.vectors, 2)];
  if (start.length < 2)
    throw new UsageError(
      l10n.t('{0} needs two vectors or more: energy is spent between them.', stimulus.name),
    );
  const dut = suitedTo(given, [start[0].inputs]);
  const rows = firstOf(stimulus.vectors, (count ?? Infinity) + spare);
  return { dut, vectors: await packed(bitsOfVectors(dut, rows), width, signal) };
}

/** Runs that overlap by a vector, so that the result does not depend on the number of threads. */
function sharesOf(vectors: PackedVectors, threads: number): PackedVectors[] {
  const operations = vectors.length - 1;
  const count = Math.max(1, Math.min(threads, Math.floor(operations / LEAST_PER_THREAD)));
  const edge = (share: number): number => Math.round((share * operations) / count);
  return Array.from({ length: count }, (_, share) =>
    sliceOf(vectors, edge(share), edge(share + 1) + 1),
  );
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Throws UsageError for a trace that does not fit the design. */
export async function measurePower(
  runner: JobRunner,
  given: DesignUnderTest,
  options: PowerOptions,
  { signal, onProgress }: ShareControl = {},
): Promise<Measurement> {
  if ((options.count ?? 0) > MOST_OPERATIONS)
    throw new UsageError(l10n.t('At most {0} operations can be simulated.', MOST_OPERATIONS));
  const { dut, vectors } = await vectorsFor(given, options, signal);
  const { top, circuit, bench } = dut;
  const unit = top.library.units.energy;
  const isRelative = unit === undefined;
  // A clocked design carries its state from one operation to the next.
  const shares = sharesOf(vectors, bench ? 1 : runner.threads);
  const progress = shares.map(() => 0);
  const runs = shares.map((share, index) => {
    const onStep = (done: number): void => {
      progress[index] = done;
      onProgress?.(mean(progress));
    };
    return runner.run(
      measureActivity,
      { circuit, bench, vectors: share, isRelative },
      { signal, onStep },
    );
  });
  const activity = joinedActivity(await Promise.all(runs));

  const operations = activity.energies.length;
  const [functional, glitches] = [activity.functional, activity.glitches].map((counts) =>
    counts.map((count) => count / operations),
  );
  const costs = transitionEnergies(circuit, isRelative);
  const energyPerOperation = mean(activity.energies);
  const glitchEnergy = sum(glitches.map((count, at) => count * costs[at]));
  const { stimulus, seed = 1 } = options;
  const summary: PowerSummary = {
    top: top.name,
    library: top.library.name,
    unit,
    stimulus: {
      kind: stimulus.kind,
      operations,
      ...(stimulus.kind === 'trace' ? { name: stimulus.name } : { seed }),
    },
    energyPerOperation,
    margin: marginOf(activity.energies),
    glitchShare: energyPerOperation > 0 ? glitchEnergy / energyPerOperation : 0,
    transitions: { functional: sum(functional), glitches: sum(glitches) },
    cyclesPerOperation: bench && activity.cycles / operations,
    estimated: top.estimated,
  };
  return { summary, functional, glitches, costs };
}
