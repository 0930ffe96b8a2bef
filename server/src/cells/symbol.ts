// How a cell is drawn. That follows from its function, since every library has its own names.
import type { Cell, Formula, Library } from './cell';
import { OUTLINES } from './choices';
import { countOf, nodesOf, truthTable } from './formula';
import { outlineOf } from './shape';

type Join = 'and' | 'or' | 'xor';

/** `entry` is the input by which the path comes in, counted from the top. */
export type GateSymbol =
  | { readonly kind: 'buffer'; readonly inverts: boolean }
  | {
      readonly kind: Join;
      readonly inverts: boolean;
      readonly inputs: number;
      readonly entry: number;
    }
  | {
      readonly kind: 'and-or' | 'or-and';
      readonly inverts: boolean;
      /** The inputs of each gate of the first level. */
      readonly groups: readonly number[];
      readonly entry: number;
    }
  /** Its inputs are those for 0 and for 1, then the select. */
  | { readonly kind: 'multiplexer'; readonly inverts: boolean; readonly entry: number }
  | {
      readonly kind: 'adder';
      readonly inputs: number;
      readonly entry: number;
      readonly exit: 'sum' | 'carry';
    };

const MOST_INPUTS = 9;
const MOST_GROUPS = 3;

const pinsIn = (formula: Formula): number[] =>
  nodesOf(formula).flatMap((node) => (node.op === 'pin' ? node.pin : []));

function adderSymbol(library: Library, cell: Cell, pin: string): GateSymbol | undefined {
  const parts = library.devices?.get(cell.name)?.parts.map((part) => library.cells[part.cell]);
  const sum = parts?.find(({ formula }) => /^xor\(x,x(,x)?\)$/.test(outlineOf(formula)));
  const carry = parts?.find((part) => part !== sum);
  if (parts?.length !== 2 || !sum || !carry) return undefined;
  const inputs = countOf(sum.formula, 'pin');
  const hasTwoOnes = (row: number): boolean => (row & (row - 1)) !== 0;
  if (truthTable(carry.formula, inputs).some((bit, row) => bit !== Number(hasTwoOnes(row))))
    return undefined;
  const exit = cell.formula === sum.formula ? 'sum' : 'carry';
  return { kind: 'adder', inputs, entry: Math.min(sum.pins.indexOf(pin), inputs - 1), exit };
}

function multiplexerPins(operands: readonly Formula[]): number[] {
  const isLow = (term: Formula): boolean => countOf(term, 'not') > 0;
  const [low, high] = (isLow(operands[0]) ? operands : operands.toReversed()).map(pinsIn);
  const select = low.filter((pin) => high.includes(pin));
  return [...[...low, ...high].filter((pin) => !select.includes(pin)), ...select];
}

/** Absent where no usual symbol has the function. */
export function symbolOf(library: Library, cell: Cell, pin: string): GateSymbol | undefined {
  const adder = cell.part && adderSymbol(library, cell, pin);
  if (adder) return adder;
  const { formula } = cell;
  const inverts = formula.op === 'not';
  const body = inverts ? formula.operand : formula;
  if (body.op === 'pin') return { kind: 'buffer', inverts };
  if (body.op === 'not') return undefined;
  const { op, operands } = body;
  const entryOf = (pins: readonly number[]): number => pins.indexOf(cell.pins.indexOf(pin));
  const pins = pinsIn(body);
  if (outlineOf(body) === OUTLINES.multiplexer && new Set(pins).size === 3)
    return { kind: 'multiplexer', inverts, entry: entryOf(multiplexerPins(operands)) };
  if (pins.length > MOST_INPUTS || countOf(body, 'not') > 0) return undefined;
  const entry = entryOf(pins);
  if (operands.length === pins.length) return { kind: op, inverts, inputs: pins.length, entry };
  if (countOf(body, 'xor') > 0 || countOf(body, op) > 1 || operands.length > MOST_GROUPS)
    return undefined;
  const groups = operands.map((operand) => countOf(operand, 'pin'));
  return { kind: op === 'or' ? 'and-or' : 'or-and', inverts, groups, entry };
}
