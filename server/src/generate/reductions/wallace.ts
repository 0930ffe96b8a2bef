import type { Reduction } from '../choice';
import { compressInLevels } from './rows';

export const wallace: Reduction = {
  about: 'A Wallace tree: each level takes every three rows to two.',
  build: (stage, rows) => compressInLevels(stage, rows, 3),
};
