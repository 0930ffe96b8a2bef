// Small modules that are nearly, but not quite, a known adder cell.
import * as l10n from '@vscode/l10n';
import { bitsOfRow } from '../common/bits';
import { memoise } from '../common/memo';
import type { ElaboratedModule } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { flatten } from '../netlist/flatten';
import { evaluateEveryInput } from '../simulation/evaluate';

const MOST_GATES = 64;
const ROWS_SHOWN = 2;

function blockName(inputs: number, outputs: number): string | undefined {
  if (inputs === 2 && outputs === 2) return l10n.t('a half adder');
  if (inputs === 3 && outputs === 2) return l10n.t('a full adder');
  return inputs === 5 && outputs === 3 ? l10n.t('a 4:2 compressor') : undefined;
}

const onesIn = (bits: readonly number[]): number => bits.reduce((count, bit) => count + bit, 0);

/** Says where the module differs from the cell that it resembles; undefined if it is one or resembles none. */
export const nearBlock = memoise((module: ElaboratedModule): string | undefined => {
  const width = module.ports.reduce((bits, { shape }) => bits + shape.width, 0);
  if (width > 8 || module.totalGates > MOST_GATES) return undefined;
  const pins = module.ports.flatMap((port) =>
    Array.from({ length: port.shape.width }, (_, bit) => ({
      name: bitName(port, bit),
      isInput: port.direction === 'input',
    })),
  );
  const names = pins.filter(({ isInput }) => isInput).map(({ name }) => name);
  const outputs = pins.length - names.length;
  const block = blockName(names.length, outputs);
  if (!block) return undefined;

  const rows = evaluateEveryInput(flatten(module).circuit).map((ports, row) => ({
    given: bitsOfRow(row, names.length),
    got: [...ports].filter((_, pin) => !pins[pin].isInput),
  }));
  /** The rows in which the outputs do not count the ones, with the pins in `inverted` active low. */
  const wrongRows = (sum: number, inverted: number): typeof rows =>
    rows.filter(({ given, got }) => {
      const levels = [...given, ...got].map((bit, pin) => bit ^ ((inverted >> pin) & 1));
      const result = levels.slice(given.length);
      return onesIn(levels.slice(0, given.length)) !== 2 * onesIn(result) - result[sum];
    });

  const sums = Array.from({ length: outputs }, (_, sum) => sum);
  for (let inverted = 0; inverted < 1 << pins.length; inverted++)
    if (sums.some((sum) => wrongRows(sum, inverted).length === 0)) return undefined;
  const [wrong] = sums.map((sum) => wrongRows(sum, 0)).sort((x, y) => x.length - y.length);
  if (wrong.length > rows.length / 2) return undefined;
  const shown = wrong.slice(0, ROWS_SHOWN).map(({ given }) => given.join(''));
  if (wrong.length > ROWS_SHOWN) shown.push('…');
  return l10n.t(
    '{0} is {1} except for {2} = {3}.',
    module.name,
    block,
    `{${names.join(', ')}}`,
    shown.join(', '),
  );
});
