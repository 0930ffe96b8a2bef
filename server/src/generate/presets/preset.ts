import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { productText, type Operands } from '../design';
import type { PresetOption } from '../results';
import type { Datapath } from '../words/datapath';
import { valueText } from '../words/tables';
import type { VerilogWord } from '../words/word';

export interface PresetSettings {
  readonly operands: Operands;
  readonly digit?: number;
  readonly magnitude: boolean;
  readonly constants: readonly bigint[];
}

/** A whole design, which is no choice of encoding, reduction and adder. */
export interface Preset {
  readonly about: string;
  readonly takes: readonly PresetOption[];
  build(path: Datapath, settings: PresetSettings): void;
}

export function inputsOf(path: Datapath, { a, b, signed }: Operands): VerilogWord[] {
  return [path.input('a', { width: a, signed }), path.input('b', { width: b, signed })];
}

export function outputProduct(path: Datapath, operands: Operands, product: VerilogWord): void {
  path.write('');
  path.output('p', product, productText(operands));
}

/** `p`, or `p0`, `p1` and so on. */
export function outputMultiples(
  path: Datapath,
  { operands, constants }: PresetSettings,
  multiples: readonly VerilogWord[],
): void {
  path.write('');
  multiples.forEach((multiple, index) =>
    path.output(
      multiples.length > 1 ? `p${index}` : 'p',
      multiple,
      `${valueText('a', operands)} * ${constants[index]}`,
    ),
  );
}

/** Tables grow with the square of the width, so wide operands get small digits. */
export function digitOfPairs({ operands: { a, b }, digit }: PresetSettings): number {
  const widest = Math.max(a, b);
  if (digit === undefined) return widest > 64 ? 2 : Math.min(4, Math.ceil(widest / 2));
  if (digit < widest) return digit;
  throw new UsageError(
    l10n.t(
      'Digits of {0} bits leave both operands whole. Choose a smaller --digit, or the preset rom.',
      digit,
    ),
  );
}
