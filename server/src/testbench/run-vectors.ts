import * as l10n from '@vscode/l10n';
import { mapped } from '../common/iterables';
import { timeSliced } from '../common/time-slice';
import { UsageError } from '../common/usage-error';
import type { Word } from '../netlist/ports';
import { ProgressMeter } from '../proof/progress';
import type { JobControl } from '../proof/results';
import type { Vector, VectorResult } from '../simulation/results';
import { parseValue } from '../simulation/values';
import { atRowOf } from '../simulation/vectors/row-fault';
import { bitsOfVectors, type DesignUnderTest } from './dut';
import type { VectorOutcome } from './results';
import { requireEveryInput, resultsOf } from './simulate';

/** Bits are compared, so `0xff` and `-1` both match eight ones. */
function isAsExpected(
  name: string,
  text: string,
  result: VectorResult,
  outputs: readonly Word[],
): boolean {
  const word = outputs.find((output) => output.name === name);
  const width = word?.width ?? result.ports[name].length;
  const expected = parseValue(text, { name, width, signed: false });
  const actual = word ? result.outputs[name] : `0b${result.ports[name]}`;
  return !actual.includes('x') && BigInt.asUintN(width, BigInt(actual) - expected) === 0n;
}

function outcomeOf(
  vector: Vector,
  result: VectorResult,
  { outputs, isApproximate }: DesignUnderTest,
): VectorOutcome {
  const given = Object.entries(vector.expected ?? {});
  const misses = given
    .filter(([name, expected]) => !isAsExpected(name, expected, result, outputs))
    .map(([name, expected]) => ({ name, expected }));
  const isExcused = isApproximate && result.comparison?.actual !== 'x';
  const comparison = isExcused ? undefined : result.comparison;
  const isChecked = given.length > 0 || comparison !== undefined;
  const matches = misses.length === 0 && comparison?.matches !== false;
  return { vector, result, misses, matches: isChecked ? matches : undefined };
}

function requireFitting(dut: DesignUnderTest, first: Vector): void {
  const isKnown = (name: string): boolean =>
    [...dut.outputs, ...dut.circuit.ports].some((output) => output.name === name);
  const stray = Object.keys(first.expected ?? {}).find((name) => !isKnown(name));
  if (stray !== undefined) {
    const names = dut.outputs.map(({ name }) => name).join(', ');
    throw new UsageError(l10n.t('With these inputs, the outputs are {0}, not {1}.', names, stray));
  }
  atRowOf(first, () => requireEveryInput(dut, first.inputs));
}

/**
 * Keeps only the vectors that are in flight, so a file of any length fits in memory. It runs in
 * slices on this thread, as a clocked design's state goes on from row to row. `lines` is the length
 * of the vectors' file, by which progress is told.
 */
export async function* runVectors(
  dut: DesignUnderTest,
  vectors: Iterable<Vector>,
  { signal, onProgress, lines = Infinity }: JobControl & { readonly lines?: number } = {},
): AsyncGenerator<VectorOutcome> {
  const inFlight: Vector[] = [];
  let taken = 0;
  const noted = mapped(vectors, (vector) => {
    if (taken++ === 0) requireFitting(dut, vector);
    inFlight.push(vector);
    return vector;
  });
  const checkpoint = timeSliced(signal);
  const progress = new ProgressMeter('random', onProgress);
  try {
    for (const result of resultsOf(dut, bitsOfVectors(dut, noted))) {
      await checkpoint();
      const vector = result && inFlight.shift();
      if (!vector) continue;
      progress.update((vector.origin?.line ?? 0) / lines);
      yield atRowOf(vector, () => outcomeOf(vector, result, dut));
    }
  } finally {
    progress.stop();
  }
}
