import { cssc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import type { Reduction } from '../choice';
import { highestFirst, isCorrectionRow, leapfrogged, merge } from './left-to-right';

export const eolrlf: Reduction = {
  about: 'Two leapfrog arrays, for the even and the odd rows, joined by 4:2 compressors.',
  style: { flow: cssc, fullAdder: mux },
  build(stage, all) {
    const rows = highestFirst(all);
    // A correction row stays with the row that it corrects (figure 5.2).
    const correction = rows.splice(0, Number(isCorrectionRow(rows[0])));
    const [odd, even] = [0, 1].map((part) => rows.filter((_, index) => index % 2 === part));
    return merge(stage, 'Both parts', [
      ...leapfrogged(stage, 'Odd rows', [...correction, ...odd]),
      ...leapfrogged(stage, 'Even rows', even),
    ]);
  },
};
