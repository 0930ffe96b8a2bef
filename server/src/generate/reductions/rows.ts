import { compress } from '../adder-cells/compressor';
import { columnOf, isWire, ONE, type Bit, type Row } from '../bits';
import { count } from '../counter';
import type { Stage } from '../stage';

/** Three or four rows down to two. Bits enter a cell in row order; four rows make 4:2 compressors. */
export function compressRows(stage: Stage, rows: readonly Row[]): Row[] {
  const [sums, carries]: Bit[][] = [[], []];
  const { flow, fullAdder } = stage.style;
  let sideways: Bit;
  for (let column = 0; column < stage.width; column++) {
    const own = columnOf(rows, column);
    // The first 4:2 cell of a run has a pin to spare for the carry. The gap this leaves can end a later row of half adders.
    if (fullAdder && own.length === 4 && !sideways)
      [sideways, carries[column]] = [carries[column], undefined];
    const all = sideways ? [...own, sideways] : own;
    const wires = all.filter(isWire);
    let bits: Bit[] = [
      ...all.filter((bit) => bit === ONE),
      ...(flow && all.length > 3 ? flow.order(stage, wires) : wires),
    ];
    sideways = undefined;
    if (fullAdder && bits.length > 3 && bits.every(isWire) && column < stage.width - 1) {
      [sums[column], carries[column + 1], sideways] = compress(stage, column, bits);
      continue;
    }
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

/** One level of a tree: groups of rows, side by side. */
export function compressGroups(
  stage: Stage,
  rows: readonly Row[],
  groupSize: number,
  level: number,
): Row[] {
  const next: Row[] = [];
  for (let first = 0; first < rows.length; first += groupSize) {
    const group = rows.slice(first, first + groupSize);
    if (group.length > 2)
      stage.heading(`Level ${level}, rows ${first} to ${first + group.length - 1}`);
    next.push(...(group.length > 2 ? compressRows(stage, group) : group));
  }
  return next;
}

/** Compresses groups of rows side by side, level after level. */
export function compressInLevels(
  stage: Stage,
  all: readonly Row[],
  groupSize: number,
): readonly Row[] {
  let rows = all;
  for (let level = 1; rows.length > 2; level++)
    rows = compressGroups(stage, rows, groupSize, level);
  return rows;
}
