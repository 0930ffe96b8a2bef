import { cssc } from '../adder-cells/flows';
import { nand3 } from '../adder-cells/full-adders';
import type { Row } from '../bits';
import type { Reduction } from '../choice';
import type { Stage } from '../stage';
import { highestFirst } from './left-to-right';
import { compressGroups, compressRows } from './rows';

/** Each adder of the second level gets only one late row, a sum, so both levels take three XORs (figure 5.11). */
function nineToFour(stage: Stage, rows: readonly Row[]): Row[] {
  stage.heading('Level 1, the highest nine rows to four');
  const [[highSums, highCarries], [middleSums, middleCarries], [lowSums, lowCarries]] = [
    0, 3, 6,
  ].map((first) => compressRows(stage, rows.slice(first, first + 3)));
  return [
    ...compressRows(stage, [highCarries, highSums, middleSums]),
    ...compressRows(stage, [middleCarries, lowCarries, lowSums]),
  ];
}

/** Five or six rows need two more levels either way, and full adders make the first one faster. */
function groupSizeFor({ length }: readonly Row[]): number {
  return length === 5 || length === 6 ? 3 : 4;
}

export const tree9to4: Reduction = {
  about: 'A tree of 4:2 compressors whose first level takes nine rows to four in the same time.',
  style: { flow: cssc, fullAdder: nand3 },
  build(stage, all) {
    let rows = highestFirst(all);
    let level = 1;
    if (rows.length >= 9)
      rows = [
        ...nineToFour(stage, rows.slice(0, 9)),
        ...compressGroups(stage, rows.slice(9), 4, level++),
      ];
    while (rows.length > 2) rows = compressGroups(stage, rows, groupSizeFor(rows), level++);
    return rows;
  },
};
