// The reference model: integer arithmetic that knows nothing of gates.
import type { PortValues, Word } from '../netlist/ports';
import type { VectorResult } from '../simulation/results';
import { isSigned, wordsIn, type Condition, type Expression, type Spec } from './spec';

function isKnown({ bits }: Word, values: PortValues): boolean {
  return bits.every((bit) => values[bit] <= 1);
}

function wordValue({ bits, width, signed }: Word, values: PortValues): bigint {
  const value = bits.reduceRight((high, bit) => (high << 1n) | BigInt(values[bit]), 0n);
  return signed ? BigInt.asIntN(width, value) : value;
}

export function wordText(word: Word, values: PortValues): string {
  return isKnown(word, values) ? wordValue(word, values).toString() : 'x';
}

export function wordTexts(
  words: readonly Word[],
  values: PortValues,
  text = wordText,
): Record<string, string> {
  return Object.fromEntries(words.map((word) => [word.name, text(word, values)]));
}

function valueOf(expression: Expression, values: PortValues): bigint {
  switch (expression.op) {
    case 'word':
      return wordValue(expression.word, values);
    case 'constant':
      return expression.value;
    case '+':
      return valueOf(expression.left, values) + valueOf(expression.right, values);
    case '-':
      return valueOf(expression.left, values) - valueOf(expression.right, values);
    case '*':
      return valueOf(expression.left, values) * valueOf(expression.right, values);
    case '<<':
      return valueOf(expression.operand, values) << BigInt(expression.by);
    case '>>':
      return valueOf(expression.operand, values) >> BigInt(expression.by);
  }
}

function holds(condition: Condition, values: PortValues): boolean {
  switch (condition.op) {
    case '==':
      return valueOf(condition.left, values) === valueOf(condition.right, values);
    case '<':
      return valueOf(condition.left, values) < valueOf(condition.right, values);
    case '&&':
      return holds(condition.left, values) && holds(condition.right, values);
    case '||':
      return holds(condition.left, values) || holds(condition.right, values);
    case '!':
      return !holds(condition.operand, values);
  }
}

/** Absent where the spec's condition does not hold. An unknown bit never matches. */
export function compare(spec: Spec, values: PortValues): VectorResult['comparison'] {
  const known = (node?: Expression | Condition): boolean =>
    wordsIn(node).every((word) => isKnown(word, values));
  if (spec.when && known(spec.when) && !holds(spec.when, values)) return undefined;

  const signed = isSigned(spec);
  const [actual, expected] = [spec.left, spec.right].map((side) => {
    if (!known(side) || !known(spec.when)) return 'x';
    const value = valueOf(side, values);
    return String(signed ? BigInt.asIntN(spec.width, value) : BigInt.asUintN(spec.width, value));
  });
  return { expected, actual, matches: actual !== 'x' && actual === expected };
}
