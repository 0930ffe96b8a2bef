import type { BinaryOperator } from '../../syntax/ast';
import { integerOf, type Type } from '../bits/value';

interface Known extends Type {
  readonly value: bigint;
}

function power(base: bigint, exponent: bigint, width: number): bigint | undefined {
  if (exponent < 0n) {
    if (base === 0n) return undefined;
    return base === 1n || base === -1n ? base ** (exponent & 1n) : 0n;
  }
  let result = 1n;
  for (const digit of exponent.toString(2)) {
    result = BigInt.asUintN(width, result * result * (digit === '1' ? base : 1n));
  }
  return result;
}

/** The result over unbounded integers, or undefined where it is x. */
export function constantBinary(
  operator: BinaryOperator,
  left: Known,
  right: Known,
): bigint | boolean | undefined {
  const a = integerOf(left.value, left);
  const b = integerOf(right.value, right);
  const distance = (): bigint => (right.value > left.width ? BigInt(left.width) : right.value);
  // prettier-ignore
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b === 0n ? undefined : a / b;
    case '%': return b === 0n ? undefined : a % b;
    case '**': return power(a, b, left.width);
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '~^': return ~(a ^ b);
    case '<<': case '<<<': return a << distance();
    case '>>': return left.value >> distance();
    case '>>>': return a >> distance();
    case '&&': return a !== 0n && b !== 0n;
    case '||': return a !== 0n || b !== 0n;
    case '<': return a < b;
    case '<=': return a <= b;
    case '>': return a > b;
    case '>=': return a >= b;
    case '==': case '===': case '==?': return a === b;
    case '!=': case '!==': case '!=?': return a !== b;
  }
}
