import type { Reduction } from '../choice';
import { compressRows } from './rows';

export const array: Reduction = {
  about: 'A carry-save array: one row of full adders after another.',
  build: (stage, rows) =>
    rows.slice(2).reduce(
      (pair, row, index) => {
        stage.heading(`Row ${index + 2}`);
        // The sum comes last, so it takes the fast pin.
        return compressRows(stage, [row, pair[1], pair[0]]);
      },
      rows.slice(0, 2),
    ),
};
