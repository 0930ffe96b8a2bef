import { columnOf, ONE, type Bit, type Row } from '../bits';
import { count } from '../counter';
import type { Stage } from '../stage';

/** Three or four rows down to two. Bits enter a cell in row order; four rows make 4:2 compressors. */
export function compressRows(stage: Stage, rows: readonly Row[]): Row[] {
  const [sums, carries]: Bit[][] = [[], []];
  let sideways: Bit;
  for (let column = 0; column < stage.width; column++) {
    let bits: Bit[] = [...columnOf(rows, column), ...(sideways ? [sideways] : [])].sort(
      (a, b) => Number(b === ONE) - Number(a === ONE),
    );
    sideways = undefined;
    if (bits.length > 3) {
      // With a constant among four bits, the first adder is only wires.
      const taken = bits.length === 4 && bits[0] === ONE ? 2 : 3;
      const first = count(stage, column, bits.slice(0, taken));
      sideways = first.carry;
      bits = [first.sum, ...bits.slice(taken)];
    }
    if (bits.length === 2 && carries[column] === undefined) {
      [sums[column], carries[column]] = bits;
    } else {
      const { sum, carry } = count(stage, column, bits);
      sums[column] = sum;
      if (carry !== undefined) carries[column + 1] = carry;
    }
  }
  return [sums, carries];
}

/** Compresses groups of rows side by side, level after level. */
export function compressInLevels(
  stage: Stage,
  all: readonly Row[],
  groupSize: number,
): readonly Row[] {
  let rows = all;
  for (let level = 1; rows.length > 2; level++) {
    const next: Row[] = [];
    for (let first = 0; first < rows.length; first += groupSize) {
      const group = rows.slice(first, first + groupSize);
      if (group.length > 2)
        stage.heading(`Level ${level}, rows ${first} to ${first + group.length - 1}`);
      next.push(...(group.length > 2 ? compressRows(stage, group) : group));
    }
    rows = next;
  }
  return rows;
}
