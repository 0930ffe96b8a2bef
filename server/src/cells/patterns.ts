import { memoise, remembered } from '../common/memo';
import type { Formula, Library } from './cell';
import { nodesOf } from './formula';
import { outlineOf } from './shape';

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

/** Cells that read more pins than this have too many patterns, and are only used by name. */
const MOST_READS = 6;

/** Pins that are read once are interchangeable, so only the others are told apart. */
function outline(pattern: Pattern, repeated: ReadonlySet<number>): string {
  const { op, pin, left, right } = pattern;
  if (!left) return repeated.has(pin) ? `[${pin}]` : '.';
  return `${op}${outline(left, repeated)}${right ? outline(right, repeated) : ''}`;
}

function pinsRead(formula: Formula): number[] {
  return nodesOf(formula).flatMap((node) => (node.op === 'pin' ? node.pin : []));
}

function repeatedPins(formula: Formula): Set<number> {
  const pins = pinsRead(formula);
  return new Set(pins.filter((pin, index) => pins.indexOf(pin) < index));
}

/** Operand order and brackets do not matter, so a formula has a pattern for every split of its operands. */
function joinedPatterns(
  op: Op,
  operands: readonly Formula[],
  repeated: ReadonlySet<number>,
): Pattern[] {
  if (operands.length === 1) return patternsOf(operands[0], repeated);
  const distinct = new Map<string, Pattern>();
  for (let split = 1; split < 2 ** operands.length - 1; split++) {
    const [rights, lefts] = [0, 1].map((bit) =>
      joinedPatterns(
        op,
        operands.filter((_, index) => ((split >> index) & 1) === bit),
        repeated,
      ),
    );
    for (const left of lefts) {
      for (const right of rights) {
        const pattern = { op, pin: -1, left, right };
        remembered(distinct, outline(pattern, repeated), () => pattern);
      }
    }
  }
  return [...distinct.values()];
}

function patternsOf(formula: Formula, repeated: ReadonlySet<number>): Pattern[] {
  if (formula.op === 'pin') return [{ op: Op.Leaf, pin: formula.pin }];
  if (formula.op === 'not')
    return patternsOf(formula.operand, repeated).map((left) => ({ op: Op.Not, pin: -1, left }));
  return joinedPatterns(joins[formula.op], formula.operands, repeated);
}

/** Of the cells that have one function, such as its drive strengths, the cheapest and then the fastest. */
function mappableCells({ cells }: Library): number[] {
  const best = new Map<string, number>();
  cells.forEach(({ formula, pins, storage, isByNameOnly, cost, delay }, index) => {
    const reads = pinsRead(formula).length;
    const isEveryPinRead = new Set(pinsRead(formula)).size === pins.length;
    if (storage || isByNameOnly || reads > MOST_READS || !isEveryPinRead) return;
    const key = `${pins.length} ${outlineOf(formula)}`;
    const rival = cells[remembered(best, key, () => index)];
    if ((cost - rival.cost || delay - rival.delay) < 0) best.set(key, index);
  });
  return [...best.values()];
}

/** A library's patterns, indexed by the operator at their root. */
export const patternsByRoot = memoise((library: Library): readonly (readonly CellPattern[])[] => {
  const all = mappableCells(library).flatMap((cell) => {
    const { formula } = library.cells[cell];
    return patternsOf(formula, repeatedPins(formula)).map((pattern) => ({ cell, pattern }));
  });
  return Object.values(Op).map((op) => all.filter(({ pattern }) => pattern.op === op));
});
