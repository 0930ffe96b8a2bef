import type { JobRunner } from '../common/job';
import type { Claim } from '../contract/claims';
import { parseInputs } from '../contract/inputs';
import { bitsOf, compare, wordTexts } from '../contract/reference';
import { shownWords, type Spec } from '../contract/spec';
import type { Circuit } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { portWords } from '../netlist/ports';
import { withProgress } from '../proof/progress';
import type { JobControl } from '../proof/results';
import { evaluate } from '../simulation/evaluate';
import type { TimedResult, Values, VectorResult } from '../simulation/results';
import { simulateClocked } from './clocked';
import { suitedTo, type DesignUnderTest } from './dut';

function simulateVector(
  circuit: Circuit,
  spec: Spec | undefined,
  inputs: Uint8Array,
): VectorResult {
  const values = evaluate(circuit, inputs);
  const comparison = spec && compare(spec, values);
  return {
    inputs: wordTexts(shownWords(circuit, spec, 'input'), values),
    outputs: wordTexts(shownWords(circuit, spec, 'output'), values),
    ports: wordTexts(portWords(circuit), values, bitsOf),
    ...(comparison && { comparison }),
  };
}

export interface SimulateJob {
  readonly circuit: Circuit;
  readonly spec: Spec | undefined;
  readonly vectors: readonly Uint8Array[];
}

/** Yields the share that is done. */
export function* simulate(job: SimulateJob): Generator<number, VectorResult[]> {
  const results: VectorResult[] = [];
  for (const inputs of job.vectors) {
    results.push(simulateVector(job.circuit, job.spec, inputs));
    yield results.length / job.vectors.length;
  }
  return results;
}

/** Rejects with UsageError for a bad name or value. */
export async function simulateCircuit(
  runner: JobRunner,
  circuit: Circuit,
  spec: Spec | undefined,
  vectors: readonly Values[],
  control: JobControl = {},
): Promise<readonly VectorResult[]> {
  const job = { circuit, spec, vectors: parseInputs(circuit, spec, vectors) };
  return runner.run(simulate, job, withProgress(control));
}

/** Vectors are given in the first spec's words. A comparison that fails wins over the others. */
async function simulateAll(
  runner: JobRunner,
  { top, specs }: Claim,
  vectors: readonly Values[],
  control?: JobControl,
): Promise<readonly VectorResult[]> {
  const { circuit } = flatten(top);
  let results = await simulateCircuit(runner, circuit, specs.at(0), vectors, control);
  const inputs = circuit.ports.filter(({ direction }) => direction === 'input');
  for (const spec of specs.slice(1)) {
    const byPort = results.map(({ ports }) =>
      Object.fromEntries(inputs.map(({ name }) => [name, `0b${ports[name]}`])),
    );
    const others = await simulateCircuit(runner, circuit, { ...spec, inputs: [] }, byPort, control);
    results = results.map((result, index) => {
      const { comparison } = others[index];
      const isNews = !result.comparison || (result.comparison.matches && !comparison?.matches);
      return comparison && isNews ? { ...result, comparison } : result;
    });
  }
  return results;
}

/** Rejects with UsageError for a bad name or value. */
export async function simulateDesign(
  runner: JobRunner,
  given: DesignUnderTest,
  vectors: readonly Values[],
  control?: JobControl,
): Promise<readonly TimedResult[]> {
  const dut = suitedTo(given, vectors);
  return dut.bench
    ? simulateClocked(runner, dut, dut.bench, vectors, control)
    : simulateAll(runner, dut, vectors, control);
}
