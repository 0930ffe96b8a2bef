import type { PortLayout } from './groups';
import type { Observer } from './observer';

export type Signs = readonly [a: boolean, b: boolean];

export const signednesses: readonly Signs[] = [
  [false, false],
  [true, true],
  [true, false],
  [false, true],
];

/** One way to take a layout as a product, and how well the circuit bears it out. */
export interface ProductFit {
  readonly layout: PortLayout;
  readonly signs: Signs;
  /** How many low bits of the product are left out. */
  readonly shift: number;
  /** The share of vectors with the right product. */
  readonly exact: number;
  /** Per product bit, from 0 for the agreement of chance to 1 for that of a right bit. */
  readonly agreement: readonly number[];
  /** The mean error, where that of the best constant answer is about 1. */
  readonly error: number;
}

export function products(
  observer: Observer,
  a: readonly number[],
  b: readonly number[],
  signs: Signs,
): bigint[] {
  const [xs, ys] = [a, b].map((bits, operand) =>
    observer
      .values(bits)
      .map((value) => (signs[operand] ? BigInt.asIntN(bits.length, value) : value)),
  );
  return xs.map((x, lane) => x * ys[lane]);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** The share of the values in which each bit is set. */
function density(values: readonly bigint[], width: number): number[] {
  const counts = new Array<number>(width).fill(0);
  for (let low = 0; low < width; low += 30) {
    const shift = BigInt(low);
    for (const value of values) {
      const part = Number(BigInt.asUintN(30, value >> shift));
      for (let bit = low; bit < Math.min(low + 30, width); bit++) {
        counts[bit] += (part >> (bit - low)) & 1;
      }
    }
  }
  return counts.map((count) => count / Math.max(1, values.length));
}

/** Cohen's kappa for each bit. */
function bitAgreement(actual: bigint[], expected: bigint[], width: number): number[] {
  const differences = actual.map((value, lane) => value ^ expected[lane]);
  const [xs, ys, wrong] = [actual, expected, differences].map((values) => density(values, width));
  return wrong.map((share, bit) => {
    const byChance = xs[bit] + ys[bit] - 2 * xs[bit] * ys[bit];
    return byChance === 0 ? 0 : 1 - share / byChance;
  });
}

function relativeError(actual: readonly bigint[], expected: bigint[], width: number): number {
  // Scaled down to what a double can hold.
  const scale = BigInt(Math.max(0, width - 512));
  const distance = (x: bigint, y: bigint): number =>
    Math.abs(Number(BigInt.asIntN(width, x - y) >> scale));
  const error = mean(expected.map((value, lane) => distance(value, actual[lane])));
  const spread = mean(
    expected.map((value, lane) => distance(value, expected[(lane + 37) % expected.length])),
  );
  return spread > 0 ? error / spread : Infinity;
}

export function read(
  observer: Observer,
  layout: PortLayout,
  signs: Signs,
  shift: number,
): ProductFit {
  const { a, b, product } = layout;
  const actual = observer.values(product.bits);
  const expected = products(observer, a.bits, b.bits, signs).map((value) =>
    BigInt.asUintN(product.width, value >> BigInt(shift)),
  );
  const exact = mean(expected.map((value, lane) => Number(value === actual[lane])));
  const width = Math.min(product.width, a.width + b.width);
  if (exact === 1) {
    return { layout, signs, shift, exact, agreement: new Array<number>(width).fill(1), error: 0 };
  }

  // Selectors and Booth rows multiply by 0 and 1 too, so those vectors are no evidence.
  const [xs, ys] = [observer.values(a.bits), observer.values(b.bits)];
  const isTelling = (_: bigint, lane: number): boolean => xs[lane] > 1n && ys[lane] > 1n;
  const agreement = bitAgreement(actual.filter(isTelling), expected.filter(isTelling), width);
  return { layout, signs, shift, exact, agreement, error: relativeError(actual, expected, width) };
}
