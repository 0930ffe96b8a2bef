import { productRow } from '../encodings/simple';
import { addUp } from '../words/arithmetic';
import type { Datapath } from '../words/datapath';
import { slice, type VerilogWord } from '../words/word';
import { inputsOf, outputProduct, type Preset } from './preset';

/** From a times the bits of b below `row` to a times those up to it. A signed `bit` is b's sign, and subtracts. */
export function addRow(
  path: Datapath,
  row: number,
  a: VerilogWord,
  bit: VerilogWord,
  before?: VerilogWord,
): VerilogWord {
  const { width, signed } = a;
  const output = { width: width + 1, signed };
  if (!before) {
    const block = { kind: 'first_row', about: 'y = a * b', inputs: { a, b: bit }, output };
    return path.gates('sum0', block, (stage, [bits, [b]]) => {
      const product = productRow(stage, 'pp', bits, b);
      return [...product, signed ? product.at(-1) : undefined];
    });
  }
  const negative = bit.signed;
  const block = {
    kind: negative ? 'subtract_row' : 'add_row',
    about: `y = x ${negative ? '-' : '+'} a * b`,
    inputs: { x: slice(before, row, width), a, b: bit },
    output,
  };
  const sum = path.gates(`sum${row}`, block, (stage, [x, bits, [b]]) => {
    // A bit of negative weight enters inverted, so its gate is a NAND.
    const nands: [number, number] = negative
      ? [0, width - 1]
      : signed
        ? [width - 1, width]
        : [0, 0];
    return addUp(stage, [
      { bits: x, signed },
      { bits: productRow(stage, 'pp', bits, b, nands), signed, negative },
    ]);
  });
  return { text: `{${sum.text}, ${slice(before, 0, row).text}}`, width: width + 1 + row, signed };
}

export const shiftAdd: Preset = {
  about: 'Shift and add: a ripple-carry adder for each bit of b. The sign row subtracts.',
  takes: ['stages'],
  build(path, { operands }) {
    const [a, b] = inputsOf(path, operands);
    let product: VerilogWord | undefined;
    for (let row = 0; row < b.width; row++) {
      path.heading(`Bit ${row} of b`);
      product = path.wire(`product${row}`, addRow(path, row, a, slice(b, row, 1), product));
    }
    if (product) outputProduct(path, operands, product);
  },
};
