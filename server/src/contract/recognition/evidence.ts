// What it takes to call a circuit that gets products wrong a multiplier all the same.
import type { PortLayout } from './groups';
import type { Observer } from './observer';
import { mean, type ProductFit } from './reading';

/** Narrower blocks resemble a product by accident too easily. */
const LEAST_WIDTH_FOR_LIKENESS = 4;

/** The share of the operand bits `from` up to `to` that have a path to a product bit. */
function reach(
  observer: Observer,
  layout: PortLayout,
  column: number,
  from: number,
  to: number,
): number {
  const bits = [layout.a, layout.b].flatMap((operand) => operand.bits.slice(from, to));
  return observer.reach(bits, layout.product.bits[column]);
}

/**
 * A fault in a cell that is used everywhere leaves little of the behaviour, but the wiring stays:
 * about a gate per pair of operand bits, and each column fed by the operand bits up to its own.
 */
function isWiredAsMultiplier(observer: Observer, { layout, agreement }: ProductFit): boolean {
  const { a, b, product } = layout;
  const widest = Math.max(a.width, b.width);
  const full = a.width + b.width;
  if (product.width < widest || observer.gates < a.width * b.width) return false;
  const isTriangular = [0, 1].every(
    (column) => reach(observer, layout, column, column + 2, widest) === 0,
  );
  if (!isTriangular) return false;
  // An adder has the same triangle, so a truncated product must get its first bits right too.
  if (product.width < full - 1) {
    const isFed = reach(observer, layout, widest - 1, 0, widest) >= 0.75;
    return isFed && agreement.slice(0, 3).every((share) => share === 1);
  }
  const upper = product.bits.slice(widest, full - 1);
  const distinct = new Set(upper.map((bit) => observer.traces[bit].join()));
  const fed = mean(upper.map((_, index) => reach(observer, layout, widest + index, 0, widest)));
  const [x, y, first] = [a, b, product].map(({ bits }) => observer.traces[bits[0]]);
  const startsAsSum = first.every((lanes, word) => lanes === (x[word] ^ y[word]));
  const isExtendedSum = startsAsSum && distinct.size <= upper.length / 2;
  return fed >= 0.7 && !isExtendedSum;
}

export function isConvincing(observer: Observer, reading: ProductFit): boolean {
  const { layout, shift, exact, agreement, error } = reading;
  const { a, b, product } = layout;
  const narrowest = Math.min(a.width, b.width);
  if (layout.isDoubtful) return narrowest >= LEAST_WIDTH_FOR_LIKENESS && exact >= 0.5;
  if (product.width < 3) return false;
  if (exact >= 0.8) return true;
  if (shift > 0) return narrowest >= LEAST_WIDTH_FOR_LIKENESS && error < 0.08;
  if (narrowest >= 3 && mean(agreement) >= 0.5) return true;
  if (narrowest < LEAST_WIDTH_FOR_LIKENESS) return false;
  return error < 0.25 || (!layout.isGuessed && isWiredAsMultiplier(observer, reading));
}

/** Decides between readings where behaviour is mostly noise. */
function prior(observer: Observer, { layout: { a, b }, signs, shift }: ProductFit): number {
  const isMixed = signs[0] !== signs[1];
  const isAsDeclared = signs[0] === a.signed && signs[1] === b.signed;
  // Without an AND array an operand is recoded, and Booth's recoding is signed by nature.
  const isSignedBooth =
    signs[0] && signs[1] && observer.crossings(a.bits, b.bits) < (a.width * b.width) / 2;
  return (
    (isSignedBooth ? 0.2 : 0) +
    (isAsDeclared ? 0.02 : 0) -
    (isMixed ? 0.35 : 0) -
    (shift ? 0.05 : 0)
  );
}

/** Orders the readings of one circuit. */
export function merit(observer: Observer, reading: ProductFit): number {
  const { exact, agreement, error } = reading;
  return 2 * exact + mean(agreement) - Math.min(error, 1) / 2 + prior(observer, reading);
}
