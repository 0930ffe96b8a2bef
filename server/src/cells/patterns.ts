import { memoise } from '../common/memo';
import type { Formula, Library } from './cell';

/** The kinds of node in a forest of operators. */
export const Op = { Leaf: 0, Not: 1, And: 2, Or: 3, Xor: 4 } as const;
export type Op = (typeof Op)[keyof typeof Op];

/** One way to write a cell with one- and two-input operators. */
export interface Pattern {
  readonly op: Op;
  /** On a leaf, the cell's pin. */
  readonly pin: number;
  readonly left?: Pattern;
  readonly right?: Pattern;
}

export interface CellPattern {
  readonly cell: number;
  readonly pattern: Pattern;
}

const joins = { and: Op.And, or: Op.Or, xor: Op.Xor };

function outline({ op, left, right }: Pattern): string {
  return `${op}${left ? outline(left) : ''}${right ? outline(right) : ''}`;
}

/** Operand order and brackets do not matter, so a formula has a pattern for every split of its operands. */
function joinedPatterns(op: Op, operands: readonly Formula[]): Pattern[] {
  if (operands.length === 1) return patternsOf(operands[0]);
  const distinct = new Map<string, Pattern>();
  for (let split = 1; split < 2 ** operands.length - 1; split++) {
    const side = (bit: number): Pattern[] =>
      joinedPatterns(
        op,
        operands.filter((_, index) => ((split >> index) & 1) === bit),
      );
    for (const left of side(1)) {
      for (const right of side(0)) {
        const pattern = { op, pin: -1, left, right };
        if (!distinct.has(outline(pattern))) distinct.set(outline(pattern), pattern);
      }
    }
  }
  return [...distinct.values()];
}

function patternsOf(formula: Formula): Pattern[] {
  if (formula.op === 'pin') return [{ op: Op.Leaf, pin: formula.pin }];
  if (formula.op === 'not')
    return patternsOf(formula.operand).map((left) => ({ op: Op.Not, pin: -1, left }));
  return joinedPatterns(joins[formula.op], formula.operands);
}

/** A library's patterns, indexed by the operator at their root. */
export const patternsByRoot = memoise((library: Library): readonly (readonly CellPattern[])[] => {
  const all = library.cells.flatMap(({ formula }, cell) =>
    patternsOf(formula).map((pattern) => ({ cell, pattern })),
  );
  return Object.values(Op).map((op) => all.filter(({ pattern }) => pattern.op === op));
});
