import type { Reduction } from '../choice';
import { compressInLevels } from './rows';

export const tree4to2: Reduction = {
  about: 'A binary tree of 4:2 compressors, each two chained adders.',
  build: (stage, rows) => compressInLevels(stage, rows, 4),
};
