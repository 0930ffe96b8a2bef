import { negatedIf, sum } from '../words/arithmetic';
import { factorText, multipleTable } from '../words/tables';
import { digitsOf, formatOfMultiple, signOf } from '../words/word';
import { outputMultiples, type Preset } from './preset';
import { factorsOf } from './rom-split';

const WIDEST_WHOLE = 8;
const DIGIT = 4;

export const constantRom: Preset = {
  about: 'Times constants, by one table or by a table for each digit of a.',
  takes: ['constant', 'digit', 'magnitude', 'stages'],
  build(path, settings) {
    const { operands, constants, magnitude } = settings;
    const { digit = operands.a > WIDEST_WHOLE ? DIGIT : operands.a } = settings;
    const a = path.input('a', { width: operands.a, signed: operands.signed });
    const [address] = factorsOf(path, [a], magnitude);
    const multiples = constants.map((factor) => {
      const name = `times_${factorText(factor)}`;
      path.heading(`Times ${factor}`);
      const terms = digitsOf(address, digit).map(({ word, shift }, index) => ({
        word: multipleTable(path, `a${index}_${name}`, word, factor),
        shift,
      }));
      const total = sum(path, name, terms, formatOfMultiple(a, factor));
      return magnitude ? negatedIf(path, `signed_${name}`, total, signOf(a)) : total;
    });
    outputMultiples(path, settings, multiples);
  },
};
