import { productTable } from '../words/tables';
import { inputsOf, outputProduct, type Preset } from './preset';

export const rom: Preset = {
  about: 'One table of every product, for small widths.',
  takes: ['stages'],
  build(path, { operands }) {
    const [a, b] = inputsOf(path, operands);
    outputProduct(path, operands, productTable(path, 'product', a, b));
  },
};
