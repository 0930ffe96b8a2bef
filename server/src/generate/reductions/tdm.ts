import { arrivalOf } from '../bits';
import type { Reduction } from '../choice';
import { count } from '../counter';
import { toColumns, toTwoRows } from './columns';

export const tdm: Reduction = {
  about:
    'Column compression by arrival: each adder takes the earliest bits, and the latest of them on its fast pin.',
  build(stage, rows) {
    const columns = toColumns(stage, rows);
    columns.forEach((bits, column) => {
      stage.heading(`Column ${column}`);
      while (bits.length > 2) {
        bits.sort((a, b) => arrivalOf(a) - arrivalOf(b));
        const { sum, carry } = count(stage, column, bits.splice(0, bits.length % 2 === 1 ? 2 : 3));
        bits.push(sum);
        if (carry) columns[column + 1].push(carry);
      }
    });
    return toTwoRows(columns);
  },
};
