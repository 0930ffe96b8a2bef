import type { ExpressionOf } from '../../syntax/ast';
import type { Type, Value } from '../bits/value';

/** An expression's own type, before its context widens it. */
export interface Sized extends Type {
  /** The width that the designer means: that of its nets, leaving out integers and parameters. */
  readonly meantWidth: number;
}

/** Anything but an operator. Its value is built on demand, so a branch that is not taken costs nothing. */
export interface Operand extends Sized {
  readonly kind: 'operand';
  /** Extends with its top bit even where unsigned, as `'1` and `'bx` do. */
  readonly fills?: boolean;
  produce(): Value;
}

/** An expression with its names resolved and its types worked out. */
export type Bound =
  | Operand
  | (Sized & {
      readonly kind: 'unary';
      readonly source: ExpressionOf<'unary'>;
      readonly operand: Bound;
    })
  | (Sized & {
      readonly kind: 'binary';
      readonly source: ExpressionOf<'binary'>;
      readonly left: Bound;
      readonly right: Bound;
    })
  | (Sized & {
      readonly kind: 'conditional';
      readonly source: ExpressionOf<'conditional'>;
      readonly condition: Bound;
      readonly whenTrue: Bound;
      readonly whenFalse: Bound;
    });

export type BoundOf<Kind extends Bound['kind']> = Extract<Bound, { kind: Kind }>;

export function operand(
  width: number,
  signed: boolean,
  meantWidth: number,
  produce: () => Value,
): Operand {
  return { kind: 'operand', width, signed, meantWidth, produce };
}

/** The type that two operands of one operator are brought to. */
export function commonType(a: Sized, b: Sized): Sized {
  return {
    width: Math.max(a.width, b.width),
    signed: a.signed && b.signed,
    meantWidth: Math.max(a.meantWidth, b.meantWidth),
  };
}

/** How a binary operator sizes its operands, and what it is built from. */
// prettier-ignore
export const families = {
  '&': 'bitwise', '|': 'bitwise', '^': 'bitwise', '~^': 'bitwise',
  '+': 'arithmetic', '-': 'arithmetic', '*': 'arithmetic', '/': 'arithmetic', '%': 'arithmetic',
  '<<': 'shift', '>>': 'shift', '<<<': 'shift', '>>>': 'shift', '**': 'shift',
  '&&': 'logical', '||': 'logical',
  '<': 'comparison', '<=': 'comparison', '>': 'comparison', '>=': 'comparison',
  '==': 'comparison', '!=': 'comparison', '===': 'comparison', '!==': 'comparison',
  '==?': 'comparison', '!=?': 'comparison',
} as const;

export function keepsWidth(operator: ExpressionOf<'unary'>['operator']): boolean {
  return operator === '~' || operator === '-' || operator === '+';
}
