import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { sum } from '../words/arithmetic';
import { factorText } from '../words/tables';
import { formatOfMultiple, type VerilogWord } from '../words/word';
import { outputMultiples, type Preset } from './preset';
import { digitCount, share, type Multiple } from './signed-digits';

/** The search for common terms grows with the cube of this. */
const MOST_DIGITS = 1024;

export const constant: Preset = {
  about: 'Times constants, by shifts and adds of canonical signed digits. Common terms are shared.',
  takes: ['constant', 'stages'],
  build(path, settings) {
    const { operands, constants } = settings;
    if (digitCount(constants) > MOST_DIGITS)
      throw new UsageError(
        l10n.t(
          'The constants have more than {0} nonzero digits in all. Give fewer at a time.',
          MOST_DIGITS,
        ),
      );
    const a = path.input('a', { width: operands.a, signed: operands.signed });
    const words = new Map([[1n, a]]);
    const add = (factor: bigint, multiples: readonly Multiple[]): VerilogWord =>
      words.get(factor) ??
      sum(
        path,
        `times_${factorText(factor)}`,
        multiples.map((multiple) => ({ ...multiple, word: words.get(multiple.factor) ?? a })),
        formatOfMultiple(a, factor),
      );
    const { shared, sums } = share(constants);
    for (const [factor, multiples] of shared) words.set(factor, add(factor, multiples));
    outputMultiples(
      path,
      settings,
      constants.map((factor, index) => add(factor, sums[index])),
    );
  },
};
