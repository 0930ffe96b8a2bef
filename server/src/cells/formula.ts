import type { Formula } from './cell';
import type { Sense } from './electrical';

export const pinOf = (pin: number): Formula => ({ op: 'pin', pin });

export const inverse = (formula: Formula): Formula =>
  formula.op === 'not' ? formula.operand : { op: 'not', operand: formula };

/** `a & (b & c)` becomes one operator with three operands. */
export function joined(op: 'and' | 'or' | 'xor', parts: readonly Formula[]): Formula {
  const operands = parts.flatMap((part) => (part.op === op ? part.operands : part));
  return operands.length === 1 ? operands[0] : { op, operands };
}

export function substituted(formula: Formula, pin: (index: number) => Formula): Formula {
  if (formula.op === 'pin') return pin(formula.pin);
  if (formula.op === 'not') return inverse(substituted(formula.operand, pin));
  return { op: formula.op, operands: formula.operands.map((each) => substituted(each, pin)) };
}

/** Every operator and pin in it. */
export function nodesOf(formula: Formula): Formula[] {
  if (formula.op === 'pin') return [formula];
  const below = formula.op === 'not' ? [formula.operand] : formula.operands;
  return [formula, ...below.flatMap(nodesOf)];
}

export function countOf(formula: Formula, op: Formula['op']): number {
  return nodesOf(formula).filter((node) => node.op === op).length;
}

/** Pin `p` is bit `p` of `row`. */
function valueAt(formula: Formula, row: number): number {
  if (formula.op === 'pin') return (row >> formula.pin) & 1;
  if (formula.op === 'not') return valueAt(formula.operand, row) ^ 1;
  let ones = 0;
  for (const operand of formula.operands) ones += valueAt(operand, row);
  if (formula.op === 'xor') return ones & 1;
  return Number(formula.op === 'and' ? ones === formula.operands.length : ones > 0);
}

export function truthTable(formula: Formula, pins: number): Uint8Array {
  return Uint8Array.from({ length: 2 ** pins }, (_, row) => valueAt(formula, row));
}

export function senseOf(table: Uint8Array, pin: number): Sense {
  const bit = 1 << pin;
  const rises = table.some((value, row) => value < table[row | bit]);
  const falls = table.some((value, row) => value > table[row | bit]);
  return rises === falls ? 'either' : rises ? 'positive' : 'negative';
}
