import { slice, type VerilogWord } from '../words/word';
import { inputsOf, outputProduct, type Preset } from './preset';
import { addRow } from './shift-add';

export const shiftAddPipelined: Preset = {
  about: 'Shift and add with a pipeline stage for each bit of b, and a result on every cycle.',
  takes: [],
  build(path, { operands }) {
    path.clocked(`latency ${operands.b}`);
    let [a, b] = inputsOf(path, operands);
    let product: VerilogWord | undefined;
    for (let row = 0; row < operands.b; row++) {
      path.heading(`Stage ${row + 1}: bit ${row} of b`);
      const transfers: string[] = [];
      const delayed = (name: string, word: VerilogWord): VerilogWord => {
        transfers.push(`  ${name}${row} <= ${word.text};`);
        return path.register(`${name}${row}`, word);
      };
      product = delayed('product', addRow(path, row, a, slice(b, 0, 1), product));
      if (b.width > 1) [a, b] = [delayed('a_held', a), delayed('b_rest', slice(b, 1, b.width - 1))];
      path.write('always @(posedge clk) begin', ...transfers, 'end');
    }
    if (product) outputProduct(path, operands, product);
  },
};
