// Libraries write one function in many ways: a NAND is `!(A B)` in one and `!A | !B` in another.
// Expressions match cells by shape, so each function is put in the shape that a designer writes.
import type { Formula, CellFunction } from './cell';
import { countOf, inverse, joined, pinOf, truthTable } from './formula';

const MOST_PINS = 8;

/** Its value for a row of all the cell's pins. */
type BooleanFunction = (row: number) => number;

const JOINS = {
  and: (left: number, right: number) => left & right,
  or: (left: number, right: number) => left | right,
  xor: (left: number, right: number) => left ^ right,
};

function subsetsOf(mask: number): number[] {
  const subsets = [0];
  for (let subset = mask & -mask; subset !== 0; subset = (subset - mask) & mask)
    subsets.push(subset);
  return subsets;
}

/** With each pin of `mask` read once, where the function can be written so. */
function readOnce(value: BooleanFunction, mask: number): Formula | undefined {
  const lowest = mask & -mask;
  if (mask === lowest) {
    if (value(0) === value(mask)) return undefined;
    const pin = pinOf(31 - Math.clz32(mask));
    return value(mask) ? pin : inverse(pin);
  }
  const rows = subsetsOf(mask);
  for (const op of ['and', 'or', 'xor'] as const) {
    // In this row each side has the value that lets the other through.
    const open = op === 'xor' ? 0 : rows.find((row) => value(row) === Number(op === 'and'));
    if (open === undefined) continue;
    const offset = op === 'xor' ? value(0) : 0;
    for (const side of rows.filter((row) => row & lowest && row !== mask)) {
      const left = (row: number): number => value((row & side) | (open & ~side));
      const right = (row: number): number => value((row & ~side) | (open & side)) ^ offset;
      if (!rows.every((row) => JOINS[op](left(row), right(row)) === value(row))) continue;
      const [first, second] = [readOnce(left, side), readOnce(right, mask ^ side)];
      return first && second && joined(op, [first, second]);
    }
  }
  return undefined;
}

function multiplexer(value: BooleanFunction, pins: number): Formula | undefined {
  for (let select = 0; pins === 3 && select < pins; select++) {
    for (const one of [(select + 1) % 3, (select + 2) % 3]) {
      const zero = 3 - select - one;
      const chosen = (row: number): number => (row >> ((row >> select) & 1 ? one : zero)) & 1;
      if (!subsetsOf(7).every((row) => value(row) === chosen(row))) continue;
      return joined('or', [
        joined('and', [pinOf(select), pinOf(one)]),
        joined('and', [inverse(pinOf(select)), pinOf(zero)]),
      ]);
    }
  }
  return undefined;
}

const shapes = new Map<string, Formula | undefined>();

function shapeOf(table: Uint8Array, pins: number): Formula | undefined {
  const [inverting, plain] = [1, 0].map((flip) => {
    const value = (row: number): number => table[row] ^ flip;
    const found = readOnce(value, table.length - 1) ?? multiplexer(value, pins);
    return found && flip ? inverse(found) : found;
  });
  if (!inverting || !plain) return inverting ?? plain;
  return countOf(plain, 'not') < countOf(inverting, 'not') ? plain : inverting;
}

/** The same function with the fewest inverters; as it was where no plain shape has it. */
export function inUsualShape({ pins, formula }: CellFunction): CellFunction {
  if (pins.length > MOST_PINS) return { pins, formula };
  const table = truthTable(formula, pins.length);
  const key = table.join('');
  if (!shapes.has(key)) shapes.set(key, shapeOf(table, pins.length));
  return { pins, formula: shapes.get(key) ?? formula };
}

/** The same for two formulas that differ only in the order and the names of their pins. */
export function outlineOf(formula: Formula): string {
  if (formula.op === 'pin') return 'x';
  if (formula.op === 'not') return `~${outlineOf(formula.operand)}`;
  return `${formula.op}(${formula.operands.map(outlineOf).sort().join(',')})`;
}

/** Of a plain static CMOS gate: a pair for each pin that is read and for each inverter. */
export function transistorsFor(formula: Formula): number {
  const xors = countOf(formula, 'xor');
  const pins = countOf(formula, 'pin');
  if (xors > 0) return 12 * (pins - 1);
  const body = formula.op === 'not' ? formula.operand : formula;
  if (formula.op === 'pin') return 4;
  return 2 * (pins + countOf(body, 'not') + Number(body === formula));
}
