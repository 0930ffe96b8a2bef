// Where the gating lines go: as asked, by default, or where a trace has them save the most.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { Operands } from '../design';
import type { GatingReport, GenerateRequest } from '../results';
import type { Gating, Operand, Widths } from './index';
import { isIn, Modes, type Mode } from './modes';

/** Huang's positions for 32-bit JPEG data. */
const DEFAULT_SHARES: Widths = { a: 10 / 32, b: 16 / 32 };
const FLAGS = { a: '--gate-x', b: '--gate-y' };
const LEAST_BITS = 2;

/** The significant bits of both operands, for each operation. */
export type OperandWidths = readonly Widths[];

export function significantBits(value: bigint, width: number, signed: boolean): number {
  const number = signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
  const magnitude = number < 0n ? ~number : number;
  return (magnitude === 0n ? 0 : magnitude.toString(2).length) + Number(signed);
}

export function isWatched({ detectors }: Gating, operand: Operand): boolean {
  return detectors.some((watched) => watched.includes(operand));
}

/** The positions that are open to choice. */
function candidates(
  request: GenerateRequest,
  gating: Gating,
  operand: Operand,
  width: number,
  digit: number,
): number[] {
  const given = operand === 'a' ? request.gateX : request.gateY;
  const flag = FLAGS[operand];
  if (!isWatched(gating, operand)) {
    if (given === undefined) return [width];
    throw new UsageError(
      l10n.t(
        '--gating {0} does not gate {1}, so it takes no {2}.',
        request.gating ?? '',
        operand,
        flag,
      ),
    );
  }
  if (width <= LEAST_BITS)
    throw new UsageError(l10n.t('To be gated, {0} needs more than {1} bits.', operand, LEAST_BITS));
  const all = Array.from({ length: width - LEAST_BITS }, (_, more) => LEAST_BITS + more);
  if (given === undefined) return all.filter((bits) => bits % digit === 0);
  if (all.includes(given)) {
    if (given % digit === 0) return [given];
    throw new UsageError(l10n.t('A radix-4 row takes two bits of b, so --gate-y must be even.'));
  }
  throw new UsageError(
    l10n.t(
      '{0} takes the bits of {1} that stay active, from {2} to {3}.',
      flag,
      operand,
      LEAST_BITS,
      width - 1,
    ),
  );
}

function activeBits({ a, b, product }: Mode): number {
  let bits = 0;
  for (let row = 0; row < b; row++) bits += Math.max(0, Math.min(a, product - row));
  return bits;
}

/** Equal operations once, with their share. */
function tallied(trace: OperandWidths): (Widths & { share: number })[] {
  const kinds = new Map<string, Widths & { share: number }>();
  for (const { a, b } of trace) {
    const share = (kinds.get(`${a} ${b}`)?.share ?? 0) + 1 / trace.length;
    kinds.set(`${a} ${b}`, { a, b, share });
  }
  return [...kinds.values()];
}

function sharesOf({ gating, narrow, list }: Modes, kinds: ReturnType<typeof tallied>): number[] {
  const shares = list.map(() => 0);
  for (const kind of kinds) {
    const mode = gating.detectors.reduce(
      (flags, watched, flag) =>
        flags | (Number(watched.some((operand) => kind[operand] > narrow[operand])) << flag),
      0,
    );
    shares[mode] += kind.share;
  }
  return shares;
}

function meanActiveBits({ list }: Modes, shares: readonly number[]): number {
  return list.reduce((sum, mode, index) => sum + shares[index] * activeBits(mode), 0);
}

/** With a trace, the positions that were not given are those with the fewest active partial-product bits on average. */
export function modesOf(
  request: GenerateRequest,
  gating: Gating,
  full: Operands,
  digit: number,
  trace?: OperandWidths,
): Modes {
  const [forA, forB] = (['a', 'b'] as const).map((operand) => {
    const open = candidates(request, gating, operand, full[operand], operand === 'b' ? digit : 1);
    const usual = Math.round(DEFAULT_SHARES[operand] * full[operand]);
    return trace ? open : [open.find((bits) => bits >= usual) ?? open[open.length - 1]];
  });
  const kinds = tallied(trace ?? []);
  return forA
    .flatMap((a) => forB.map((b) => new Modes(gating, full, { a, b })))
    .map((modes) => ({ modes, bits: meanActiveBits(modes, sharesOf(modes, kinds)) }))
    .reduce((best, next) => (next.bits < best.bits ? next : best)).modes;
}

/** How a trace uses the array. */
export function usageOf(
  modes: Modes,
  trace: OperandWidths,
): Pick<GatingReport, 'modes' | 'activeShare'> {
  const shares = sharesOf(modes, tallied(trace));
  const nameOf = (mode: number): string =>
    modes.gating.detectors
      .map((watched, flag) =>
        isIn(mode, flag) ? `${watched.join(' or ')} wide` : `${watched.join(' and ')} narrow`,
      )
      .join(', ');
  return {
    modes: shares.map((share, mode) => ({ name: nameOf(mode), share })),
    activeShare: meanActiveBits(modes, shares) / activeBits(modes.list[shares.length - 1]),
  };
}
