import * as l10n from '@vscode/l10n';
import type { Expression, ExpressionOf, NumberLiteral } from '../../syntax/ast';
import { X, Z } from '../bits/graph';
import { bitsOf, joined, type Value } from '../bits/value';
import type { Frame } from '../context';
import { Refusal, unsupported } from '../refusal';
import { bind } from './bind';
import { operand, type Operand } from './bound';
import { bindCall } from './calls';
import { constantSize, evaluate, evaluateFor } from './evaluate';
import { readReference } from './read';
import { bindReference } from './reference';
import { shapeOf } from './types';

function literalValue({ value, xMask, zMask, width }: NumberLiteral): Value {
  if (xMask === 0n && zMask === 0n) return value;
  const [isX, isZ] = [bitsOf(xMask, width), bitsOf(zMask, width)];
  return bitsOf(value, width).map((node, bit) => (isX[bit] ? X : isZ[bit] ? Z : node));
}

function bindLiteral({ context }: Frame, literal: NumberLiteral): Operand {
  const { signed, sizing } = literal;
  const width = context.allowWidth(literal.width);
  const value = literalValue(literal);
  const fills =
    sizing === 'fill' ||
    (sizing === 'unsized' && typeof value !== 'bigint' && value[width - 1] >= X);
  const bound = operand(width, signed, sizing === 'sized' ? width : 0, () => value);
  return fills ? { ...bound, fills } : bound;
}

function bindConcatenation(
  frame: Frame,
  expressions: readonly Expression[],
  count: number,
): Operand {
  const { context } = frame;
  const parts = expressions.map((part) => bind(frame, part));
  const once = context.allowWidth(parts.reduce((sum, part) => sum + part.width, 0));
  const width = context.allowWidth(once * count);
  return operand(width, false, width, () => {
    if (width === 0) return 0n;
    const value = joined(
      parts.map((part) => ({ value: evaluate(context, part), width: part.width })),
    );
    return count === 1
      ? value
      : joined(
          new Array<{ value: Value; width: number }>(count).fill({
            value: bitsOf(value, once),
            width: once,
          }),
        );
  });
}

function bindCast(frame: Frame, { to, operand: expression }: ExpressionOf<'cast'>): Operand {
  const inner = bind(frame, expression);
  const named = to.kind === 'name' ? frame.scope.find(to.name) : undefined;
  const { width, signed } =
    to.kind === 'type'
      ? shapeOf(frame, to, [])
      : named?.kind === 'type'
        ? named.shape
        : { width: frame.context.allowWidth(constantSize(frame, to, 1)), signed: inner.signed };
  return operand(width, signed, width, () => evaluateFor(frame.context, inner, width));
}

function bindSelection(frame: Frame, expression: Expression): Operand {
  try {
    const reference = bindReference(frame, expression);
    const { width, signed, integer } = reference;
    return operand(width, signed, integer ? 0 : width, () => readReference(frame, reference));
  } catch (error) {
    // `i == 0 ? 0 : a[i-1:0]` is fine: a backward select is only a fault if it is used.
    if (!(error instanceof Refusal) || error.diagnostic.code !== 'reversed-select') throw error;
    return operand(1, false, 1, () => {
      throw error;
    });
  }
}

export function bindOperand(frame: Frame, expression: Expression): Operand {
  switch (expression.kind) {
    case 'number':
      return bindLiteral(frame, expression);
    case 'concat':
      return bindConcatenation(frame, expression.parts, 1);
    case 'replicate':
      return bindConcatenation(frame, expression.parts, constantSize(frame, expression.count, 0));
    case 'call':
      return bindCall(frame, expression);
    case 'cast':
      return bindCast(frame, expression);
    case 'pattern':
      throw unsupported(l10n.t('an assignment pattern in this place'), expression);
    case 'unsupported':
      throw unsupported(expression.what, expression);
    default:
      return bindSelection(frame, expression);
  }
}
