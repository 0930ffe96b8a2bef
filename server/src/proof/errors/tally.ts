import type { ErrorFigures } from '../results';
import type { IntegerSum } from './kernel';

/** Beyond this, a squared error does not fit a double. */
export const MOST_MEASURED_BITS = 512;
/** Relative errors are summed in fixed point, so the order in which threads end does not show. */
export const RELATIVE_UNIT_BITS = MOST_MEASURED_BITS + 64;

/** Counts of vectors, and sums of their errors. */
export type Sums = Record<IntegerSum | 'relative', bigint>;

export interface Worst {
  readonly error: bigint;
  readonly vector: Uint8Array;
  /** The sweep that found it. The earliest wins a tie, whichever thread took it. */
  readonly sweep: number;
}

export const noSums = (): Sums => ({
  applies: 0n,
  hasSize: 0n,
  wrong: 0n,
  absolute: 0n,
  squared: 0n,
  relative: 0n,
});

export function addSums(first: Sums, second: Sums): Sums {
  const total = { ...first };
  for (const key of Object.keys(total) as (keyof Sums)[]) total[key] += second[key];
  return total;
}

export function worse(first: Worst, second: Worst | undefined): Worst {
  if (!second) return first;
  if (first.error === second.error) return first.sweep <= second.sweep ? first : second;
  return first.error > second.error ? first : second;
}

/** A quotient to the precision of a double, even where the sum itself would overflow one. */
function mean(sum: bigint, count: bigint, unitBits = 0): number {
  if (count === 0n) return 0;
  const spare = 128 - sum.toString(2).length;
  return Number((sum << BigInt(spare)) / count) * 2 ** -(spare + unitBits);
}

export function meansOf(sums: Sums): Pick<ErrorFigures, 'mae' | 'errorRate' | 'mre' | 'mse'> {
  return {
    mae: mean(sums.absolute, sums.applies),
    errorRate: mean(sums.wrong, sums.applies),
    mre: mean(sums.relative, sums.hasSize, RELATIVE_UNIT_BITS),
    mse: mean(sums.squared, sums.applies),
  };
}
