import { sscc } from '../adder-cells/flows';
import { mux } from '../adder-cells/full-adders';
import type { Reduction } from '../choice';
import { highestFirst, leapfrogged } from './left-to-right';

export const leapfrog: Reduction = {
  about: 'A left-to-right array in which each sum skips a row.',
  style: { flow: sscc, fullAdder: mux },
  build: (stage, rows) => leapfrogged(stage, 'Array', highestFirst(rows)),
};
