import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { Operands } from './design';
import type { MultiplierRequest } from './results';

export const LEAST_WIDTH = 2;
export const MOST_WIDTH = 256;

export function operandsOf({ width, unsigned }: MultiplierRequest): Operands {
  const match = /^\s*(\d+)\s*(?:[x×*]\s*(\d+)\s*)?$/i.exec(width);
  const [a, b] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if ([a, b].every((bits) => bits >= LEAST_WIDTH && bits <= MOST_WIDTH))
    return { a, b, signed: !unsigned };
  throw new UsageError(
    l10n.t(
      'The width "{0}" is not M or MxN with each from {1} to {2}.',
      width,
      LEAST_WIDTH,
      MOST_WIDTH,
    ),
  );
}

export function topOf(request: MultiplierRequest): string {
  const { a, b, signed } = operandsOf(request);
  return request.top ?? `mul${a}x${b}_${signed ? 'signed' : 'unsigned'}`;
}

/** The command that makes the same file again. Flags with no value are left out. */
export function commandOf(
  command: string,
  request: MultiplierRequest,
  flags: Readonly<Record<string, string | number | undefined>>,
): string {
  const { a, b, signed } = operandsOf(request);
  const given = Object.entries({ ...flags, library: request.library, top: request.top }).flatMap(
    ([flag, value]) => (value === undefined ? [] : `--${flag} ${value}`),
  );
  return [
    `mulscope ${command} --width ${a}x${b}`,
    ...(signed ? [] : ['--unsigned']),
    ...given,
  ].join(' ');
}

export function titleOf({ a, b, signed }: Operands): string {
  return `${signed ? 'A signed' : 'An unsigned'} ${a} x ${b} multiplier, made by:`;
}
