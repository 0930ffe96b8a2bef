import { basename } from 'node:path';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { Operands } from './design';
import type { GenerateRequest, MultiplierRequest } from './results';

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

export function topOf(request: GenerateRequest): string {
  const { a, b, signed } = operandsOf(request);
  const size = request.constant === undefined ? `${a}x${b}` : `${a}_constant`;
  return request.top ?? `mul${size}_${signed ? 'signed' : 'unsigned'}`;
}

/** A file goes by its name alone. `?` stands for whatever a shell or a comment would trip over. */
function libraryWord(choice: string): string {
  return basename(choice).replace(/[^\p{L}\p{N}._+-]/gu, '?');
}

/** The command that makes the same file again. Flags with no value are left out. */
export function commandOf(
  command: string,
  request: MultiplierRequest,
  flags: Readonly<Record<string, string | number | true | undefined>>,
): string {
  const { a, b, signed } = operandsOf(request);
  const given = Object.entries<(typeof flags)[string]>({
    ...flags,
    library: libraryWord(request.library),
    top: request.top,
  }).flatMap(([flag, value]) =>
    value === undefined ? [] : value === true ? `--${flag}` : `--${flag} ${value}`,
  );
  return [
    `mulscope ${command} --width ${flags.constant === undefined ? `${a}x${b}` : a}`,
    ...(signed ? [] : ['--unsigned']),
    ...given,
  ].join(' ');
}

export function titleOf({ a, b, signed }: Operands, isConstant = false): string {
  const size = isConstant ? `${a}-bit constant` : `${a} x ${b}`;
  return `${signed ? 'A signed' : 'An unsigned'} ${size} multiplier, made by:`;
}

const MOST_CONSTANTS = 64;

export function constantsOf(text: string): bigint[] {
  const constants = text.split(',').map((item) => {
    const match = /^\s*([-+]?)(\d+|0x[\da-f]+)\s*$/i.exec(item);
    if (!match)
      throw new UsageError(
        l10n.t('The constant "{0}" is no whole number, such as 93, -5 or 0x5d.', item),
      );
    const size = BigInt(match[2]);
    if (size === 0n) throw new UsageError(l10n.t('A constant of 0 needs no multiplier.'));
    if (size >> BigInt(MOST_WIDTH) > 0n)
      throw new UsageError(l10n.t('A constant may have up to {0} bits.', MOST_WIDTH));
    return match[1] === '-' ? -size : size;
  });
  if (constants.length > MOST_CONSTANTS)
    throw new UsageError(l10n.t('Give at most {0} constants.', MOST_CONSTANTS));
  const repeated = constants.find((constant, index) => constants.indexOf(constant) < index);
  if (repeated !== undefined)
    throw new UsageError(l10n.t('The constant {0} is given twice.', String(repeated)));
  return constants;
}
