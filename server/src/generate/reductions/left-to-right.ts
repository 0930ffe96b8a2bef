// What the left-to-right reductions of Huang (2003), chapters 4 and 5, have in common.
import { isWire, ONE, type Bit, type Row } from '../bits';
import { count } from '../counter';
import type { Stage } from '../stage';
import { toColumns, toRows } from './columns';
import { compressRows } from './rows';

/** One past the highest column in use. */
export function endOf(...rows: readonly Row[]): number {
  return Math.max(...rows.map((row) => row.findLastIndex((bit) => bit !== undefined) + 1));
}

/** The extra row of a radix-4 matrix: nothing but the bit that completes the last row's negation. */
export function isCorrectionRow(row: Row): boolean {
  return row.filter(isWire).length === 1;
}

/** A correction row needs a row of half adders anyway, and those take in the constant ones for free (section 5.2). */
export function highestFirst(rows: readonly Row[]): Row[] {
  const [first, ...others] = rows.toReversed().map((row) => [...row]);
  if (isCorrectionRow(first)) {
    for (const row of others) {
      row.forEach((bit, column) => {
        if (bit === ONE && first[column] === undefined)
          [first[column], row[column]] = [ONE, undefined];
      });
    }
  }
  return [first, ...others];
}

/** Any rows down to two, where no column has many bits. */
export function merge(stage: Stage, heading: string, all: readonly Row[]): Row[] {
  let rows = toRows(toColumns(stage, all));
  if (rows.length > 2) stage.heading(heading);
  while (rows.length > 2)
    rows = toRows(toColumns(stage, [...rows.slice(4), ...compressRows(stage, rows.slice(0, 4))]));
  return rows;
}

/** Adds two rows in the columns below `end`. The first row that it gives is their sum with its carry, the others what lies above. */
export function rippleBelow(stage: Stage, end: number, rows: readonly Row[]): Row[] {
  let carry: Bit;
  const sums = Array.from({ length: end }, (_, column) => {
    const counted = count(stage, column, [...rows.map((row) => row[column]), carry]);
    ({ carry } = counted);
    return counted.sum;
  });
  return [[...sums, carry], ...rows.map((row) => from(end, row))];
}

function from(start: number, row: Row): Row {
  return row.map((bit, column) => (column < start ? undefined : bit));
}

/** Rows of adders that each reach only as far left as their partial products. The bits beyond leave by the left edge. */
class LeftToRightArray {
  private readonly leftEdge: Row[] = [];
  private adderRows = 0;

  constructor(
    private readonly stage: Stage,
    private readonly name: string,
  ) {}

  /** Gives sums and carries. Without a flow, the last of `earlier` takes the fast pin. */
  add(products: readonly Row[], earlier: readonly Row[]): Row[] {
    const end = endOf(...products);
    this.stage.heading(`${this.name}, row ${this.adderRows++}`);
    this.leftEdge.push(...earlier.map((row) => from(end, row)));
    return compressRows(this.stage, [...products, ...earlier.map((row) => row.slice(0, end))]);
  }

  finish(rows: readonly Row[]): Row[] {
    return merge(this.stage, `${this.name}, left and bottom edges`, [...this.leftEdge, ...rows]);
  }
}

/** Each row of adders takes the sums and carries of the one before, and `step` partial products. */
export function chained(stage: Stage, name: string, rows: readonly Row[], step = 1): Row[] {
  const array = new LeftToRightArray(stage, name);
  const first = rows.slice(0, step + 2);
  let pair = first.length > 2 ? array.add(first, []) : first;
  for (let next = first.length; next < rows.length; next += step)
    pair = array.add(rows.slice(next, next + step), pair);
  return array.finish(pair);
}

/** Carries go to the next row of adders, and sums, which are later, to the one after (figure 4.15). */
export function leapfrogged(stage: Stage, name: string, rows: readonly Row[]): Row[] {
  const array = new LeftToRightArray(stage, name);
  if (rows.length <= 3) return array.finish(rows);
  let [older, carries] = array.add(rows.slice(0, 3), []);
  let newer: Row;
  [newer, carries] = array.add(rows.slice(3, 5), [carries]);
  for (const row of rows.slice(5))
    [older, newer, carries] = [newer, ...array.add([row], [older, carries])];
  return array.finish([older, newer, carries]);
}

/** Reduces the upper and the lower rows side by side, and joins them. */
export function inHalves(stage: Stage, all: readonly Row[], reduce: typeof leapfrogged): Row[] {
  const rows = highestFirst(all);
  const middle = Math.ceil(rows.length / 2);
  return merge(stage, 'Both halves', [
    ...reduce(stage, 'Upper half', rows.slice(0, middle)),
    ...reduce(stage, 'Lower half', rows.slice(middle)),
  ]);
}
