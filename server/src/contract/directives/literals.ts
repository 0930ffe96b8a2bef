import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { parseValue } from '../../simulation/values';
import { DirectiveFault, type Extent } from './tokens';

/** Bits in any value of a directive: four times the widest product that is recognised. */
export const MOST_BITS = 8192;

export function tooWide(extent: Extent): DirectiveFault {
  return new DirectiveFault(extent, l10n.t('this value has more than {0} bits', MOST_BITS));
}

/** `width` is that of a sized Verilog literal. */
export function literalOf(text: string, extent: Extent): { value: bigint; width?: number } {
  const size = /^([\d_]+)\s*'/.exec(text)?.[1];
  const width = size === undefined ? undefined : Number(size.replaceAll('_', ''));
  if ((width ?? 0) > MOST_BITS) throw tooWide(extent);
  try {
    return { value: parseValue(text, { name: '', width: MOST_BITS, signed: false }), width };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const shown = text.slice(0, 40);
    throw new DirectiveFault(extent, l10n.t('{0} is not a whole number that fits its size', shown));
  }
}

export function folded(op: string, left: bigint, right: bigint, extent: Extent): bigint {
  switch (op) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '<<':
      return left << right;
    case '>>':
      return left >> right;
    case '**':
      return left ** right;
    default:
      if (right === 0n) throw new DirectiveFault(extent, l10n.t('this divides by zero'));
      return op === '/' ? left / right : left % right;
  }
}
