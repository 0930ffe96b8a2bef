import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { Workspace } from '../api';
import type { DesignId, JobControl, VectorResult } from '../results';
import { faultAt } from './csv-rows';
import { signatureOf, type Signature, type Vector } from './vector';

export interface Outcome {
  readonly vector: Vector;
  readonly result: VectorResult;
  /** The outputs that differ from what the vector expects. */
  readonly misses: readonly { readonly name: string; readonly expected: string }[];
  /** Absent where there is neither a spec nor an expected value. */
  readonly matches?: boolean;
}

type Simulate = (vectors: readonly Vector[]) => Promise<readonly VectorResult[]>;

function placed({ origin }: Vector, error: unknown): unknown {
  return origin && error instanceof UsageError
    ? faultAt(origin.file, origin.line, error.message)
    : error;
}

/** The simulator refuses a batch as a whole, so halving it finds the first vector to blame. */
async function simulateOrBlame(
  simulate: Simulate,
  vectors: readonly Vector[],
): Promise<readonly VectorResult[]> {
  try {
    return await simulate(vectors);
  } catch (error) {
    if (!(error instanceof UsageError) || vectors.length === 0) throw error;
    if (vectors.length === 1) throw placed(vectors[0], error);
    const middle = vectors.length >> 1;
    await simulateOrBlame(simulate, vectors.slice(0, middle));
    await simulateOrBlame(simulate, vectors.slice(middle));
    throw error;
  }
}

const RADIX_PREFIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };

function numberIn(text: string): bigint | undefined {
  const plain = text
    .toLowerCase()
    .replaceAll('_', '')
    .replace(/\d*'s?([bodh])/, (_, radix: string) => RADIX_PREFIXES[radix]);
  const match = /^([-+]?)(\d+|0b[01]+|0o[0-7]+|0x[\da-f]+)$/.exec(plain);
  return match ? BigInt(match[2]) * (match[1] === '-' ? -1n : 1n) : undefined;
}

/** Bits are compared, so `0xff` and `-1` both match eight ones. */
function isAsExpected(
  name: string,
  text: string,
  result: VectorResult,
  signature: Signature,
): boolean {
  const expected = numberIn(text);
  if (expected === undefined)
    throw new UsageError(l10n.t('{0} is "{1}", which is not a whole number.', name, text));
  const word = signature.outputs.find((output) => output.name === name);
  const width = word?.width ?? result.ports[name].length;
  const actual = numberIn(word ? result.outputs[name] : `0b${result.ports[name]}`);
  return (
    actual !== undefined &&
    [BigInt.asUintN(width, actual), BigInt.asIntN(width, actual)].includes(expected)
  );
}

function outcomeOf(vector: Vector, result: VectorResult, signature: Signature): Outcome {
  const given = Object.entries(vector.expected ?? {});
  try {
    const misses = given
      .filter(([name, expected]) => !isAsExpected(name, expected, result, signature))
      .map(([name, expected]) => ({ name, expected }));
    const isChecked = given.length > 0 || result.comparison !== undefined;
    const matches = misses.length === 0 && result.comparison?.matches !== false;
    return { vector, result, misses, matches: isChecked ? matches : undefined };
  } catch (error) {
    throw placed(vector, error);
  }
}

/** Holds each result to the spec and to what the vector expects. A bad value is refused with its line. */
export async function runVectors(
  workspace: Workspace,
  design: DesignId,
  vectors: readonly Vector[],
  control?: JobControl,
): Promise<Outcome[]> {
  const signature = signatureOf(workspace, design);
  const simulate: Simulate = (batch) =>
    workspace.simulate(
      design,
      batch.map(({ inputs }) => inputs),
      control,
    );
  const results = await simulateOrBlame(simulate, vectors);
  return results.map((result, index) => outcomeOf(vectors[index], result, signature));
}
