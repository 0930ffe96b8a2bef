import * as l10n from '@vscode/l10n';
import type { JobRunner } from '../common/job';
import { UsageError } from '../common/usage-error';
import { bitsOf } from '../contract/digits';
import { compare, wordTexts } from '../contract/reference';
import { portWords, type PortValues } from '../netlist/ports';
import { runWithProgress } from '../proof/progress';
import type { JobControl } from '../proof/results';
import { runCycles } from '../simulation/cycles/play';
import { evaluate } from '../simulation/evaluate';
import type { Values, VectorResult } from '../simulation/results';
import { inputBits, suitedTo, type DesignUnderTest } from './dut';

type Simulated = Pick<DesignUnderTest, 'circuit' | 'bench' | 'specs' | 'inputs' | 'outputs'>;

export interface SimulateJob extends Simulated {
  readonly vectors: readonly Uint8Array[];
}

/**
 * A result for each vector, and undefined for a cycle that gives none. Of several specs, one that
 * fails wins over the others.
 */
export function* resultsOf(
  job: Simulated,
  vectors: Iterable<Uint8Array>,
): Generator<VectorResult | undefined> {
  const { circuit, bench, specs } = job;
  const ports = portWords(circuit);
  const resultOf = (values: PortValues): VectorResult => {
    const comparisons = specs.flatMap((spec) => compare(spec, values) ?? []);
    const comparison = comparisons.find(({ matches }) => !matches) ?? comparisons.at(0);
    return {
      inputs: wordTexts(job.inputs, values),
      outputs: wordTexts(job.outputs, values),
      ports: wordTexts(ports, values, bitsOf),
      ...(comparison && { comparison }),
    };
  };
  for (const step of bench ? runCycles(bench, vectors) : vectors) {
    if (step instanceof Uint8Array) yield resultOf(evaluate(circuit, step));
    else if (step.played) {
      const { values, ...timing } = step.played;
      yield { ...resultOf(values), timing };
    } else yield undefined;
  }
}

/** Yields the share that is done. */
export function* simulate(job: SimulateJob): Generator<number, VectorResult[]> {
  const results: VectorResult[] = [];
  for (const result of resultsOf(job, job.vectors)) {
    if (result) results.push(result);
    yield results.length / job.vectors.length;
  }
  return results;
}

/** Of a clocked design that is run cycle by cycle. */
export function requireEveryInput(
  { inputs, reason, bench }: DesignUnderTest,
  vector: Values,
): void {
  if (!bench || bench.protocol) return;
  const names = inputs.map(({ name }) => name);
  const missing = names.filter((name) => !Object.hasOwn(vector, name)).join(', ');
  // A name that is no input is the likelier slip, and is reported later.
  if (!missing || Object.keys(vector).some((name) => !names.includes(name))) return;
  throw new UsageError(
    reason === undefined
      ? l10n.t('Give a value for {0}: a vector that names a control is one cycle.', missing)
      : l10n.t('Give a value for {0}: each vector is one cycle, as {1}.', missing, reason),
  );
}

/** Rejects with UsageError for a bad name or value. */
export async function simulateDesign(
  runner: JobRunner,
  given: DesignUnderTest,
  vectors: readonly Values[],
  control: JobControl = {},
): Promise<readonly VectorResult[]> {
  if (vectors.length === 0) return [];
  const dut = suitedTo(given, vectors);
  const { circuit, bench, specs, inputs, outputs } = dut;
  requireEveryInput(dut, vectors[0]);
  const job = { circuit, bench, specs, inputs, outputs, vectors: inputBits(dut, vectors) };
  return runWithProgress(runner, simulate, job, control);
}
