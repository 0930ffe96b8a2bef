// The reference model: integer arithmetic that knows nothing of gates.
import type { PortValues, Word } from '../netlist/ports';
import type { VectorResult } from '../simulation/results';
import { isSigned, wordsIn, type Condition, type Expression, type Spec } from './spec';

function isKnown({ bits }: Word, values: PortValues): boolean {
  return bits.every((bit) => values[bit] <= 1);
}

function wordValue({ bits, width, signed }: Word, values: PortValues): bigint {
  // Through text, as shifting bit by bit is quadratic in the width.
  const value = BigInt(bits.reduceRight((high, bit) => high + '01'[values[bit] & 1], '0b0'));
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

/** Gives a word's value, with its sign. */
export type WordReader = (word: Word) => bigint;

function carryLess(x: bigint, y: bigint): bigint {
  let product = 0n;
  for (; y > 0n; x <<= 1n, y >>= 1n) if (y & 1n) product ^= x;
  return product;
}

export function valueOf(expression: Expression, read: WordReader): bigint {
  switch (expression.op) {
    case 'word':
      return read(expression.word);
    case 'constant':
      return expression.value;
    case '+':
      return valueOf(expression.left, read) + valueOf(expression.right, read);
    case '-':
      return valueOf(expression.left, read) - valueOf(expression.right, read);
    case '*':
      return valueOf(expression.left, read) * valueOf(expression.right, read);
    case 'clmul':
      return carryLess(read(expression.left.word), read(expression.right.word));
    case '<<':
      return valueOf(expression.operand, read) << BigInt(expression.by);
    case '>>':
      return valueOf(expression.operand, read) >> BigInt(expression.by);
  }
}

export function holds(condition: Condition, read: WordReader): boolean {
  switch (condition.op) {
    case '==':
      return valueOf(condition.left, read) === valueOf(condition.right, read);
    case '<':
      return valueOf(condition.left, read) < valueOf(condition.right, read);
    case '&&':
      return holds(condition.left, read) && holds(condition.right, read);
    case '||':
      return holds(condition.left, read) || holds(condition.right, read);
    case '!':
      return !holds(condition.operand, read);
  }
}

/** Absent where the spec's condition does not hold. An unknown bit never matches. */
export function compare(spec: Spec, values: PortValues): VectorResult['comparison'] {
  const known = (node?: Expression | Condition): boolean =>
    wordsIn(node).every((word) => isKnown(word, values));
  const read: WordReader = (word) => wordValue(word, values);
  if (spec.when && known(spec.when) && !holds(spec.when, read)) return undefined;

  const signed = isSigned(spec);
  const [actual, expected] = [spec.left, spec.right].map((side) => {
    if (!known(side) || !known(spec.when)) return 'x';
    const value = valueOf(side, read);
    return String(signed ? BigInt.asIntN(spec.width, value) : BigInt.asUintN(spec.width, value));
  });
  return { expected, actual, matches: actual !== 'x' && actual === expected };
}
