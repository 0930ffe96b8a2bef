import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { FIRST_INPUT, UNKNOWN, type Circuit } from '../netlist/circuit';
import { portSignals, portWords, type Word } from '../netlist/ports';
import { evaluate } from '../simulation/evaluate';
import type { VectorResult } from '../simulation/results';
import { parseValue } from '../simulation/values';
import { compare, wordText } from './reference';
import { shownWords, type Spec } from './spec';

/** Turns values by word or port name into input bits. Throws UsageError. */
export function readVectors(
  circuit: Circuit,
  spec: Spec | undefined,
  vectors: readonly Readonly<Record<string, string>>[],
): Uint8Array[] {
  const signals = portSignals(circuit);
  const shown = shownWords(circuit, spec, 'input');
  const words = new Map(
    [...portWords(circuit, 'input'), ...shown].map((word) => [word.name, word]),
  );
  const names = (list: readonly Word[]): string => list.map(({ name }) => name).join(', ');

  return vectors.map((vector) => {
    const inputs = new Uint8Array(circuit.firstGate - FIRST_INPUT).fill(UNKNOWN);
    for (const [name, text] of Object.entries(vector)) {
      const word = words.get(name);
      if (!word) {
        throw new UsageError(
          l10n.t('There is no input named "{0}". The inputs are: {1}.', name, names(shown)),
        );
      }
      const value = parseValue(text, word);
      word.bits.forEach((bit, index) => {
        const input = signals[bit] - FIRST_INPUT;
        const level = Number((value >> BigInt(index)) & 1n);
        if (inputs[input] === 1 - level) {
          throw new UsageError(l10n.t('The value for {0} contradicts another value.', name));
        }
        inputs[input] = level;
      });
    }
    const missing = shown.filter(({ bits }) =>
      bits.some((bit) => inputs[signals[bit] - FIRST_INPUT] === UNKNOWN),
    );
    if (missing.length > 0) throw new UsageError(l10n.t('Give a value for {0}.', names(missing)));
    return inputs;
  });
}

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
