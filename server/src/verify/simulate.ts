import { compare, wordText } from '../contract/reference';
import { shownWords, type Spec } from '../contract/spec';
import type { Circuit } from '../netlist/circuit';
import { portWords, type Word } from '../netlist/ports';
import { evaluate } from '../simulation/evaluate';
import type { VectorResult } from '../simulation/results';

export function simulateVector(
  circuit: Circuit,
  spec: Spec | undefined,
  inputs: Uint8Array,
): VectorResult {
  const values = evaluate(circuit, inputs);
  const numbers = (direction: 'input' | 'output'): Record<string, string> =>
    Object.fromEntries(
      shownWords(circuit, spec, direction).map((word) => [word.name, wordText(word, values)]),
    );
  const digits = ({ bits }: Word): string =>
    bits.reduce((lower, bit) => '01x'[values[bit]] + lower, '');
  const comparison = spec && compare(spec, values);
  return {
    inputs: numbers('input'),
    outputs: numbers('output'),
    ports: Object.fromEntries(portWords(circuit).map((port) => [port.name, digits(port)])),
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
