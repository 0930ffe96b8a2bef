// The widths of the operands in a trace, from which the generator picks its gating positions.
import * as l10n from '@vscode/l10n';
import { mapped } from '../common/iterables';
import { UsageError } from '../common/usage-error';
import type { WordInfo } from '../netlist/ports';
import { narrowValues } from '../power/stimulus';
import type { Signature, Vector } from '../simulation/results';
import { parseValue } from '../simulation/values';
import { atRowOf } from '../simulation/vectors/row-fault';
import { significantBits, type OperandWidths } from './gating/positions';
import { operandsOf } from './request';
import type { GenerateRequest, MultiplierRequest } from './results';

const NARROW_OPERATIONS = 4096;

/** The ports of the multiplier that a request asks for. */
export function signatureFor(request: MultiplierRequest): Signature {
  const { a, b, signed } = operandsOf(request);
  return {
    inputs: [
      { name: 'a', width: a, signed },
      { name: 'b', width: b, signed },
    ],
    outputs: [{ name: 'p', width: a + b, signed }],
    ports: [],
  };
}

function valuesOf({ inputs }: Vector, words: readonly WordInfo[]): bigint[] {
  return words.map((word) => {
    if (word.name in inputs) return parseValue(inputs[word.name], word);
    throw new UsageError(l10n.t('{0} has no value.', word.name));
  });
}

export function operandWidthsOf(request: GenerateRequest): OperandWidths | undefined {
  const { trace } = request;
  if (trace === undefined) return undefined;
  const words = signatureFor(request).inputs;
  const operations =
    trace === 'narrow'
      ? narrowValues(words, NARROW_OPERATIONS)
      : mapped(trace, (vector) => atRowOf(vector, () => valuesOf(vector, words)));
  const widths = Array.from(operations, (values) => {
    const [a, b] = words.map(({ width, signed }, at) => significantBits(values[at], width, signed));
    return { a, b };
  });
  if (widths.length === 0) throw new UsageError(l10n.t('The trace has no operations.'));
  return widths;
}
