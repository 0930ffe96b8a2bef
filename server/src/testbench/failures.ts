import type { JobRunner } from '../common/job';
import { timeSliced } from '../common/time-slice';
import type { PortValues } from '../netlist/ports';
import type { Counterexample, JobControl } from '../proof/results';
import { sample } from '../proof/sample';
import type { Bench } from '../simulation/cycles/play';
import { evaluate } from '../simulation/evaluate';
import type { Values } from '../simulation/results';
import { recordCycles } from './cycle-record';
import { counterexampleBits, inputValues, unsettled, type DesignUnderTest } from './dut';
import { comparisonOf } from './reading';
import type { Failure } from './results';
import { suiteOf } from './suite';

const MOST_FAILURES = 20;
const SEARCH = { randomVectors: 1 << 20, seed: 1, wantsPlan: false, mostMismatches: MOST_FAILURES };
const SEARCH_MILLISECONDS = 1000;

function failureAt(dut: DesignUnderTest, values: PortValues): Failure | undefined {
  const failed = dut.specs
    .map((spec) => comparisonOf(spec, values, dut.isApproximate))
    .find(({ agreement }) => agreement === 'mismatch');
  return (
    failed && {
      inputs: inputValues(dut, values),
      actual: failed.actual.decimal,
      expected: failed.expected.decimal,
    }
  );
}

/** Each vector runs alone, as it will when it is loaded. */
export async function clockedFailuresOf(
  dut: DesignUnderTest,
  bench: Bench,
  found: Counterexample | undefined,
  first: Values,
  { signal }: JobControl = {},
): Promise<Failure[]> {
  const bits = counterexampleBits(dut, first);
  const known = bits ? [inputValues(dut, unsettled(dut, bits))] : [];
  const failures = new Map<string, Failure>();
  const deadline = Date.now() + SEARCH_MILLISECONDS;
  const checkpoint = timeSliced(signal);
  for (const vector of [...known, ...suiteOf(dut.inputs).map(({ inputs }) => inputs)]) {
    const failure = failureAt(dut, recordCycles(dut, bench, vector, [], found).values);
    if (failure) failures.set(JSON.stringify(failure.inputs), failure);
    if (failures.size === MOST_FAILURES || Date.now() > deadline) break;
    await checkpoint();
  }
  return [...failures.values()];
}

/** The plain evaluator confirms whatever is listed. */
export async function failuresOf(
  runner: JobRunner,
  dut: DesignUnderTest,
  first: Values,
  { signal }: JobControl = {},
): Promise<Failure[]> {
  const { circuit, specs } = dut;
  const found = [counterexampleBits(dut, first) ?? []].flat();
  for (const spec of specs) {
    const deadline = Date.now() + SEARCH_MILLISECONDS / specs.length;
    const job = { ...SEARCH, circuit, spec, deadline };
    const { collected = [] } = await runner.run(sample, job, { signal });
    found.push(...collected);
  }
  const distinct = new Map(found.map((bits) => [bits.join(''), bits]));
  return [...distinct.values()]
    .flatMap((bits) => failureAt(dut, evaluate(circuit, bits)) ?? [])
    .slice(0, MOST_FAILURES);
}
