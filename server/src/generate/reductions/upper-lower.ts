import { cssc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import type { Reduction } from '../choice';
import { chained, inHalves } from './left-to-right';

export const upperLower: Reduction = {
  about: 'Two left-to-right arrays, for the upper and the lower rows, joined by 4:2 compressors.',
  style: { flow: cssc, fullAdder: mux },
  build: (stage, rows) => inHalves(stage, rows, chained),
};
