import type { JobRunner } from '../../common/job';
import { compare, wordTexts } from '../../contract/reference';
import { shownWords, type Spec } from '../../contract/spec';
import { FIRST_INPUT, type Circuit } from '../../netlist/circuit';
import { evaluate } from '../../simulation/evaluate';
import { LANES } from '../../simulation/simd/simulator';
import { shareSweeps, type Enumeration } from '../exhaustive';
import { runWithProgress } from '../progress';
import type { CheckOptions, ErrorFigures, JobControl } from '../results';
import { enumerateErrors, planErrors, sampleErrors, type ErrorShare } from './jobs';
import { addSums, meansOf, noSums, worse, type Worst } from './tally';

/** Gives the means to about three digits. */
const DEFAULT_RANDOM_VECTORS = 1 << 20;

export interface ErrorSearch extends Omit<Enumeration, 'plan'> {
  readonly options: CheckOptions;
  readonly mayEnumerate: boolean;
  /** A vector that is known to fail. Sampling alone might never meet it. */
  readonly failing: Uint8Array;
}

export type ErrorOutcome = { readonly errors: ErrorFigures } | { readonly unknownAt: Uint8Array };

/** By the plain evaluator. Absent for an unknown result. */
function errorAt(circuit: Circuit, spec: Spec, vector: Uint8Array): bigint | undefined {
  const { expected, actual } = compare(spec, evaluate(circuit, vector)) ?? {
    expected: 0,
    actual: 0,
  };
  if (expected === 'x' || actual === 'x') return undefined;
  const error = BigInt(actual) - BigInt(expected);
  return error < 0n ? -error : error;
}

function figuresOf(
  { circuit, spec }: ErrorSearch,
  parts: readonly ErrorShare[],
  worst: Worst,
  exhaustive: boolean,
  copies = 1,
): ErrorOutcome {
  const worstInputs = wordTexts(
    shownWords(circuit, spec, 'input'),
    evaluate(circuit, worst.vector),
  );
  if (errorAt(circuit, spec, worst.vector) !== worst.error) {
    throw new Error(`The simulators disagree on ${JSON.stringify(worstInputs)}.`);
  }
  const sums = parts.map((part) => part.sums).reduce(addSums, noSums());
  const { mae, ...means } = meansOf(sums);
  const vectors = Number(sums.applies) / copies;
  return { errors: { mae, wce: Number(worst.error), ...means, exhaustive, vectors, worstInputs } };
}

/** Measures every input if that fits, and random vectors if not. */
export async function measureErrors(
  runner: JobRunner,
  search: ErrorSearch,
  control: JobControl,
): Promise<ErrorOutcome> {
  const { circuit, spec, options, deadline, failing } = search;
  const error = errorAt(circuit, spec, failing);
  if (error === undefined) return { unknownAt: failing };
  const worstOf = (parts: readonly ErrorShare[]): Worst =>
    parts.map((part) => part.worst).reduce<Worst>(worse, { error, vector: failing, sweep: -1 });

  const plan = search.mayEnumerate
    ? await runner.run(planErrors, { circuit, spec }, { signal: control.signal })
    : undefined;
  // The estimate comes first, as an enumeration that is cut short leaves no time for one.
  const samples: ErrorShare[] = [];
  if (plan?.sweeps !== 1) {
    const { vectors: randomVectors = DEFAULT_RANDOM_VECTORS, seed = 1 } = options;
    const job = { circuit, spec, randomVectors, seed, deadline };
    const sample = await runWithProgress(runner, sampleErrors, job, control);
    if (sample.mismatch) return { unknownAt: sample.mismatch };
    samples.push(sample);
  }
  if (!plan) return figuresOf(search, samples, worstOf(samples), false);

  const { shares, mismatch, isComplete } = await shareSweeps(
    (job, steps) => runner.run(enumerateErrors, job, steps),
    { ...search, plan },
    control,
  );
  if (mismatch) return { unknownAt: mismatch };
  if (!isComplete) return figuresOf(search, samples, worstOf([...samples, ...shares]), false);
  // A design with under 7 inputs has fewer vectors than lanes, so each is counted several times.
  const copies = Math.max(1, LANES / 2 ** (circuit.firstGate - FIRST_INPUT));
  return figuresOf(search, shares, worstOf(shares), true, copies);
}
