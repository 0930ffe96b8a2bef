// The plain structures that word-level operators expand into. docs/cost-model.md describes them.
import { LimitExceeded } from '../refusal';
import type { FoldingLogic } from './folding';
import { ONE, X, ZERO } from './graph';
import { bitsOf, filled, type Bits } from './value';

/** Folding may add no gate at all, so the work is bounded before it starts. */
function expectGates(logic: FoldingLogic, count: number): void {
  if (count > logic.graph.limits.gates) throw new LimitExceeded('gates');
}

/** Adds up bits by column with full and half adders, first come first served. */
function sumColumns(logic: FoldingLogic, columns: readonly number[][]): number[] {
  let carries: number[] = [];
  return columns.map((column) => {
    const queue = column.concat(carries).filter((node) => node !== ZERO);
    carries = [];
    let next = 0;
    while (queue.length - next > 1) {
      const [a, b, c = ZERO] = queue.slice(next, next + 3);
      next = Math.min(next + 3, queue.length);
      const half = logic.xor(a, b);
      queue.push(logic.xor(half, c));
      carries.push(logic.or(logic.and(a, b), logic.and(half, c)));
    }
    return queue.at(next) ?? ZERO;
  });
}

export function invert(logic: FoldingLogic, a: Bits): number[] {
  return a.map((node) => logic.not(node));
}

export function add(logic: FoldingLogic, a: Bits, b: Bits, carry = ZERO): number[] {
  return sumColumns(
    logic,
    a.map((node, index) => (index === 0 ? [node, b[0], carry] : [node, b[index]])),
  );
}

export function subtract(logic: FoldingLogic, a: Bits, b: Bits): number[] {
  return add(logic, a, invert(logic, b), ONE);
}

export function negate(logic: FoldingLogic, a: Bits): number[] {
  return subtract(logic, filled(a.length, ZERO), a);
}

export function choose(
  logic: FoldingLogic,
  select: number,
  whenOne: Bits,
  whenZero: Bits,
): number[] {
  return whenOne.map((node, index) => logic.mux(select, node, whenZero[index]));
}

/** Without the repeats of its top bit, which then weighs negative if there were any. */
function withoutExtension(a: Bits): { bits: Bits; signBit: number } {
  let width = a.length;
  while (width > 1 && a[width - 1] === a[width - 2]) width--;
  return { bits: a.slice(0, width), signBit: width < a.length ? width - 1 : -1 };
}

/** An AND array, in Baugh-Wooley form where an operand is sign-extended. */
export function multiply(logic: FoldingLogic, a: Bits, b: Bits): number[] {
  const [x, y] = [withoutExtension(a), withoutExtension(b)];
  expectGates(logic, x.bits.length * y.bits.length);
  const columns = a.map((): number[] => []);
  let correction = 0n;
  y.bits.forEach((rowBit, row) => {
    for (let index = 0; index < x.bits.length && row + index < a.length; index++) {
      const product = logic.and(x.bits[index], rowBit);
      const negative = product !== ZERO && (index === x.signBit) !== (row === y.signBit);
      columns[row + index].push(negative ? logic.not(product) : product);
      if (negative) correction -= 1n << BigInt(row + index);
    }
  });
  bitsOf(BigInt.asUintN(a.length, correction), a.length).forEach((node, column) =>
    columns[column].push(node),
  );
  return sumColumns(logic, columns);
}

/** A restoring array on the magnitudes. Division by zero gives x. */
export function divide(
  logic: FoldingLogic,
  a: Bits,
  b: Bits,
  signed: boolean,
): { quotient: Bits; remainder: Bits } {
  const width = a.length;
  expectGates(logic, width * width);
  const negatedIf = (select: number, bits: Bits): Bits =>
    select === ZERO ? bits : choose(logic, select, negate(logic, bits), bits);
  const [signA, signB] = signed ? [a[width - 1], b[width - 1]] : [ZERO, ZERO];
  const dividend = negatedIf(signA, a);
  const divisor = [...negatedIf(signB, b), ZERO, ZERO];
  const quotient = filled(width, ZERO);
  let remainder: Bits = filled(width, ZERO);
  for (let index = width - 1; index >= 0; index--) {
    const shifted = [dividend[index], ...remainder, ZERO];
    const difference = subtract(logic, shifted, divisor);
    quotient[index] = logic.not(difference[width + 1]);
    remainder = choose(logic, quotient[index], difference.slice(0, width), shifted);
  }
  const defined = (bits: Bits): Bits => choose(logic, logic.any(b), bits, filled(width, X));
  return {
    quotient: defined(negatedIf(logic.xor(signA, signB), quotient)),
    remainder: defined(negatedIf(signA, remainder)),
  };
}

/** Square and multiply. */
export function power(
  logic: FoldingLogic,
  base: Bits,
  baseSigned: boolean,
  exponent: Bits,
  exponentSigned: boolean,
): Bits {
  const width = base.length;
  const one = bitsOf(1n, width);
  const negative = exponentSigned ? exponent[exponent.length - 1] : ZERO;
  const steps =
    exponent.slice(0, exponentSigned ? -1 : undefined).findLastIndex((node) => node !== ZERO) + 1;
  expectGates(logic, steps * width * width);
  let result = one;
  let square = base;
  for (let step = 0; step < steps; step++) {
    if (step > 0) square = multiply(logic, square, square);
    if (exponent[step] !== ZERO)
      result = choose(logic, exponent[step], multiply(logic, result, square), result);
  }
  if (negative === ZERO) return result;
  // To a negative power, only 1 and −1 give something other than 0, and 0 gives x.
  const unit = logic.or(equal(logic, base, one), baseSigned ? logic.all(base) : ZERO);
  const rest = choose(logic, logic.any(base), filled(width, ZERO), filled(width, X));
  return choose(
    logic,
    negative,
    choose(logic, unit, choose(logic, exponent[0], base, one), rest),
    result,
  );
}

export function equal(logic: FoldingLogic, a: Bits, b: Bits): number {
  return logic.all(
    a.map((node, index) => (b[index] === ONE ? node : logic.not(logic.xor(node, b[index])))),
  );
}

/** The borrow chain of a subtraction. */
export function lessThan(logic: FoldingLogic, a: Bits, b: Bits, signed: boolean): number {
  return a.reduce((less, node, index) => {
    const [low, high] = signed && index === a.length - 1 ? [b[index], node] : [node, b[index]];
    const notLow = logic.not(low);
    return logic.or(logic.and(notLow, high), logic.and(logic.or(notLow, high), less));
  }, ZERO);
}

/** A barrel shifter; wires alone where the amount is constant. `direction` is 1 toward the top. */
export function shift(
  logic: FoldingLogic,
  a: Bits,
  amount: Bits,
  direction: 1 | -1,
  fill: number,
): Bits {
  const stages = Math.min(amount.length, Math.ceil(Math.log2(a.length + 1)));
  let result = a;
  for (let stage = 0; stage < stages; stage++) {
    const from = result;
    const moved = from.map((_, index) => {
      const source = index - direction * 2 ** stage;
      return source >= 0 && source < from.length ? from[source] : fill;
    });
    result = choose(logic, amount[stage], moved, from);
  }
  return choose(logic, logic.any(amount.slice(stages)), filled(a.length, fill), result);
}
