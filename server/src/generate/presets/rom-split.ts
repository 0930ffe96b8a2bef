import { magnitudeOf, negatedIf, sum } from '../words/arithmetic';
import type { Datapath } from '../words/datapath';
import { productTable } from '../words/tables';
import { digitsOf, flag, signOf, type VerilogWord } from '../words/word';
import { digitOfPairs, inputsOf, outputProduct, type Preset } from './preset';

/** What addresses the tables: the operands, or else their magnitudes. */
export function factorsOf(
  path: Datapath,
  operands: VerilogWord[],
  magnitude: boolean,
): VerilogWord[] {
  if (!magnitude) return operands;
  path.heading('Magnitudes');
  return operands.map((operand) => magnitudeOf(path, operand));
}

export function signsDiffer(operands: readonly VerilogWord[]): VerilogWord {
  return flag(operands.map((operand) => signOf(operand).text).join(' ^ '));
}

export const romSplit: Preset = {
  about: 'The operands are cut into digits, with a table for each pair of digits.',
  takes: ['digit', 'magnitude', 'stages'],
  build(path, settings) {
    const { operands, magnitude } = settings;
    const digit = digitOfPairs(settings);
    const inputs = inputsOf(path, operands);
    const [a, b] = factorsOf(path, inputs, magnitude);
    path.heading('A table for each pair of digits');
    const terms = digitsOf(a, digit).flatMap((x, i) =>
      digitsOf(b, digit).map((y, j) => ({
        word: productTable(path, `a${i}_b${j}`, x.word, y.word),
        shift: x.shift + y.shift,
      })),
    );
    path.heading('Their sum');
    const total = sum(path, 'total', terms, { width: a.width + b.width, signed: a.signed });
    outputProduct(
      path,
      operands,
      magnitude ? negatedIf(path, 'product', total, signsDiffer(inputs)) : total,
    );
  },
};
