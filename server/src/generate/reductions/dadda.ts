import type { Bit } from '../bits';
import type { Reduction } from '../choice';
import { count } from '../counter';
import { toColumns, toTwoRows } from './columns';

export const dadda: Reduction = {
  about: 'A Dadda tree: each level uses only the adders that it needs to reach the next height.',
  build(stage, rows) {
    const columns = toColumns(stage, rows);
    const heights = [2];
    while (heights[0] < Math.max(...columns.map((bits) => bits.length)))
      heights.unshift(Math.floor(heights[0] * 1.5));
    for (const height of heights.slice(1)) {
      stage.heading(`Down to ${height} rows`);
      let carries: Bit[] = [];
      columns.forEach((bits, column) => {
        bits.push(...carries);
        carries = [];
        while (bits.length > height) {
          const { sum, carry } = count(
            stage,
            column,
            bits.splice(0, bits.length === height + 1 ? 2 : 3),
          );
          bits.push(sum);
          if (carry) carries.push(carry);
        }
      });
    }
    return toTwoRows(columns);
  },
};
