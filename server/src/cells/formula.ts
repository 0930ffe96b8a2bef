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

/** What a formula can be worked out in: bits, truth tables, or the nodes of a graph. */
export interface BooleanAlgebra<Value> {
  and(a: Value, b: Value): Value;
  or(a: Value, b: Value): Value;
  xor(a: Value, b: Value): Value;
  readonly zero: Value;
  readonly one: Value;
}

export function valueOf<Value>(
  algebra: BooleanAlgebra<Value>,
  formula: Formula,
  pin: (index: number) => Value,
): Value {
  if (formula.op === 'pin') return pin(formula.pin);
  if (formula.op === 'not') return algebra.xor(valueOf(algebra, formula.operand, pin), algebra.one);
  let result = formula.op === 'and' ? algebra.one : algebra.zero;
  for (const operand of formula.operands)
    result = algebra[formula.op](result, valueOf(algebra, operand, pin));
  return result;
}

/** 32 vectors at once, one in each bit of a number. */
export const lanes: BooleanAlgebra<number> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  zero: 0,
  one: -1,
};

export function truthTable(formula: Formula, pins: number): Uint8Array {
  return Uint8Array.from(
    { length: 2 ** pins },
    (_, row) => valueOf(lanes, formula, (pin) => row >> pin) & 1,
  );
}

export function senseOf(table: Uint8Array, pin: number): Sense {
  const bit = 1 << pin;
  const rises = table.some((value, row) => value < table[row | bit]);
  const falls = table.some((value, row) => value > table[row | bit]);
  return rises === falls ? 'either' : rises ? 'positive' : 'negative';
}
