import { sscc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import { columnOf, type Row } from '../bits';
import type { Reduction } from '../choice';
import type { Stage } from '../stage';
import { chained, highestFirst, merge, rippleBelow } from './left-to-right';

function startOf(row: Row): number {
  return row.findIndex((bit) => bit !== undefined);
}

/** With rows one column apart, the low columns finish one after another, so a ripple adder keeps up with them (section 4.2). */
function withLowHalfAdded(stage: Stage, products: readonly Row[], pair: Row[]): Row[] {
  if (!products.every((row, index) => startOf(row) === index)) return pair;
  // Its carry needs a free place, which the adders of the left edge leave where they begin.
  const end = Array.from({ length: stage.width }, (_, column) => column).findLast(
    (column) => column <= products.length + 1 && columnOf(pair, column).length < 2,
  );
  stage.heading('Low columns');
  return merge(stage, 'Carry of the low columns', rippleBelow(stage, end ?? 0, pair));
}

export const lrArray: Reduction = {
  about: 'A carry-save array that adds the highest row first.',
  style: { flow: sscc, fullAdder: mux },
  build: (stage, rows) =>
    withLowHalfAdded(stage, rows, chained(stage, 'Array', highestFirst(rows))),
};
