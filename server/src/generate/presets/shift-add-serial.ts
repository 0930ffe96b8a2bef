import { productRow } from '../encodings/simple';
import { addUp, negatedAddends } from '../words/arithmetic';
import { bitLength, flag, slice } from '../words/word';
import { addHandshakePorts, addSequence } from './handshake';
import { inputsOf, outputProduct, type Preset } from './preset';

export const shiftAddSerial: Preset = {
  about: 'Shift and add with one adder, which takes one bit of b on each cycle.',
  takes: [],
  build(path, { operands }) {
    addHandshakePorts(path);
    const [a, b] = inputsOf(path, operands);
    const { signed } = operands;
    const countBits = bitLength(b.width - 1);
    path.heading('The product moves into low as the bits of b move out.');
    const multiplicand = path.register('multiplicand', a);
    const high = path.register('high', a);
    const low = path.register('low', b);
    path.register('count', { width: countBits, signed: false });
    path.write(`wire last = count == ${countBits}'d${b.width - 1};`, '');
    const block = {
      kind: 'step',
      about: signed ? 'y = subtract ? x - a * b : x + a * b' : 'y = x + a * b',
      inputs: {
        x: high,
        a: multiplicand,
        b: slice(low, 0, 1),
        ...(signed && { subtract: flag('last') }),
      },
      output: { width: a.width + 1, signed },
    };
    path.gates('sum', block, (stage, [x, bits, [bit], subtract]) => {
      const row = productRow(stage, 'pp', bits, bit);
      const addends = signed ? negatedAddends(stage, row, subtract[0], true) : [{ bits: row }];
      return addUp(stage, [{ bits: x, signed }, ...addends]);
    });
    addSequence(
      path,
      ['multiplicand <= a;', `high <= ${a.width}'d0;`, 'low <= b;', `count <= ${countBits}'d0;`],
      [`{high, low} <= {sum, low[${b.width - 1}:1]};`, `count <= count + ${countBits}'d1;`],
    );
    outputProduct(path, operands, { text: '{high, low}', width: a.width + b.width, signed });
  },
};
