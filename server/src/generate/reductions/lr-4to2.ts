import { sscc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import type { Reduction } from '../choice';
import { chained, highestFirst } from './left-to-right';

export const lr4to2: Reduction = {
  about: 'An array of 4:2 compressors that adds two rows at a time, the highest first.',
  style: { flow: sscc, fullAdder: mux },
  build: (stage, rows) => chained(stage, 'Array', highestFirst(rows), 2),
};
