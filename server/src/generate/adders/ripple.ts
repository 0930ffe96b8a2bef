import { columnOf, type Bit } from '../bits';
import type { Adder } from '../choice';
import { count } from '../counter';

export const ripple: Adder = {
  about: 'A ripple-carry adder.',
  build(stage, rows) {
    let carry: Bit;
    return Array.from({ length: stage.width }, (_, column) => {
      const counted = count(stage, column, [...columnOf(rows, column), carry]);
      ({ carry } = counted);
      return counted.sum;
    });
  },
};
