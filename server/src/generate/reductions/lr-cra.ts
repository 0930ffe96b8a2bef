import { sscc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import type { Row } from '../bits';
import type { Reduction } from '../choice';
import { endOf, isCorrectionRow, merge, rippleBelow } from './left-to-right';

export const lrCra: Reduction = {
  about: 'An array of ripple-carry adders that adds the highest row first.',
  style: { flow: sscc, fullAdder: mux },
  build(stage, all) {
    const rows = all.toReversed();
    // A lone correction bit would cost a row of half adders, and the final adder has room for it.
    const left: Row[] = rows.length > 1 && isCorrectionRow(rows[0]) ? rows.splice(0, 1) : [];
    const total = rows.reduce((sum, row, index) => {
      stage.heading(`Row ${index}`);
      const [next, ...above] = rippleBelow(stage, endOf(row), [row, sum]);
      left.push(...above);
      return next;
    });
    return merge(stage, 'Left edge', [...left, total]);
  },
};
