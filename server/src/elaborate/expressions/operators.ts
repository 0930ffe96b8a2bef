import * as l10n from '@vscode/l10n';
import { Op } from '../../cells/patterns';
import type { BinaryOperator, ExpressionOf, UnaryOperator } from '../../syntax/ast';
import * as word from '../bits/arithmetic';
import type { FoldingLogic } from '../bits/folding';
import { Flag, ONE, X, Z, ZERO } from '../bits/graph';
import {
  bitsOf,
  filled,
  isConstant,
  resized,
  simplified,
  type Bits,
  type Typed,
  type Value,
} from '../bits/value';
import type { ModuleContext } from '../context';
import { unsupported } from '../refusal';
import { families, type Sized } from './bound';
import { constantBinary } from './constant-operators';

function opOf(operator: string): Op {
  if (operator.includes('&')) return Op.And;
  return operator.includes('|') ? Op.Or : Op.Xor;
}

/** A gate as the designer wrote it, or else a folded one. */
function gate(context: ModuleContext, written: boolean, op: Op, a: number, b = ZERO): number {
  return written ? context.graph.gate(op, a, b) : context.logic.apply(op, a, b);
}

function oneBit(node: number, { width }: Sized): Value {
  return simplified(resized([node], 1, { width, signed: false }));
}

export function truthOf({ logic }: ModuleContext, value: Value): number {
  if (typeof value === 'bigint') return value === 0n ? ZERO : ONE;
  return logic.any(value);
}

export function applyUnary(
  context: ModuleContext,
  operator: UnaryOperator,
  value: Value,
  from: Sized,
  type: Sized,
): Value {
  if (operator === '+') return value;
  if (typeof value === 'bigint' && (operator === '-' || operator === '~')) {
    return BigInt.asUintN(type.width, operator === '-' ? -value : ~value);
  }
  const bits = bitsOf(value, from.width);
  const written = !isConstant(value);
  if (operator === '-') return simplified(word.negate(context.logic, bits));
  if (operator === '~')
    return bits.map((node, bit) => gate(context, written && bit < type.meantWidth, Op.Not, node));
  if (operator === '!')
    return oneBit(gate(context, written, Op.Not, truthOf(context, value)), type);
  const reduced =
    bits.length === 0
      ? X
      : bits.reduceRight((sum, node) => gate(context, written, opOf(operator), sum, node));
  return oneBit(operator.startsWith('~') ? gate(context, written, Op.Not, reduced) : reduced, type);
}

/** Equality in which x and z are values of their own, except those that `ignored` lets match anything. */
export function identical(
  logic: FoldingLogic,
  a: Bits,
  b: Bits,
  ignored: (a: number, b: number) => boolean,
): number {
  const isUnknown = (node: number): boolean => node === X || node === Z;
  const compared: number[] = [];
  for (let bit = 0; bit < a.length; bit++) {
    if (a[bit] === b[bit] || ignored(a[bit], b[bit])) continue;
    if (isUnknown(a[bit]) || isUnknown(b[bit])) return ZERO;
    compared.push(bit);
  }
  return word.equal(
    logic,
    compared.map((bit) => a[bit]),
    compared.map((bit) => b[bit]),
  );
}

function compare(
  logic: FoldingLogic,
  operator: BinaryOperator,
  a: Bits,
  b: Bits,
  signed: boolean,
): number {
  if (operator === '<') return word.lessThan(logic, a, b, signed);
  if (operator === '>') return word.lessThan(logic, b, a, signed);
  if (operator === '>=') return logic.not(word.lessThan(logic, a, b, signed));
  if (operator === '<=') return logic.not(word.lessThan(logic, b, a, signed));
  const ignored = (_: number, pattern: number): boolean =>
    operator.endsWith('?') && (pattern === X || pattern === Z);
  const same = operator.length === 2 ? word.equal(logic, a, b) : identical(logic, a, b, ignored);
  return operator.startsWith('!') ? logic.not(same) : same;
}

function calculate(logic: FoldingLogic, operator: BinaryOperator, left: Typed, right: Typed): Bits {
  const a = bitsOf(left.value, left.width);
  const b = bitsOf(right.value, right.width);
  // prettier-ignore
  switch (operator) {
    case '+': return word.add(logic, a, b);
    case '-': return word.subtract(logic, a, b);
    case '*': return word.multiply(logic, a, b);
    case '/': return word.divide(logic, a, b, left.signed).quotient;
    case '%': return word.divide(logic, a, b, left.signed).remainder;
    case '**': return word.power(logic, a, left.signed, b, right.signed);
    case '<<': case '<<<': return word.shift(logic, a, b, 1, ZERO);
    default: return word.shift(logic, a, b, -1, operator === '>>>' && left.signed ? a[a.length - 1] : ZERO);
  }
}

export function applyBinary(
  context: ModuleContext,
  { operator }: ExpressionOf<'binary'>,
  left: Typed,
  right: Typed,
  type: Sized,
): Value {
  const family = families[operator];
  if (typeof left.value === 'bigint' && typeof right.value === 'bigint') {
    if (operator === '**') context.spend((left.width * right.value.toString(2).length) / 1024);
    const result = constantBinary(
      operator,
      { ...left, value: left.value },
      { ...right, value: right.value },
    );
    return result === undefined
      ? filled(type.width, X)
      : BigInt.asUintN(type.width, BigInt(result));
  }
  if (family === 'arithmetic' || family === 'shift')
    return simplified(calculate(context.logic, operator, left, right));
  if (family === 'logical') {
    const [a, b] = [truthOf(context, left.value), truthOf(context, right.value)];
    return oneBit(gate(context, a > Z && b > Z, opOf(operator), a, b), type);
  }
  const a = bitsOf(left.value, left.width);
  const b = bitsOf(right.value, right.width);
  if (family === 'comparison')
    return oneBit(compare(context.logic, operator, a, b, left.signed), type);
  const writtenBits = isConstant(a) && isConstant(b) ? 0 : type.meantWidth;
  const op = opOf(operator);
  return simplified(
    a.map((node, bit) => {
      const result = gate(context, bit < writtenBits, op, node, b[bit]);
      return operator === '~^' ? gate(context, bit < writtenBits, Op.Not, result) : result;
    }),
  );
}

export function applyConditional(
  context: ModuleContext,
  select: number,
  whenTrue: Value,
  whenFalse: Value,
  type: Sized,
): Value {
  const { graph, logic } = context;
  const a = bitsOf(whenTrue, type.width);
  const b = bitsOf(whenFalse, type.width);
  if (a.includes(Z) || b.includes(Z)) throw unsupported(l10n.t('tri-state logic'), graph.site);
  return simplified(
    a.map((node, bit) =>
      bit < type.meantWidth
        ? graph.multiplexer(select, node, b[bit], Flag.Written)
        : logic.mux(select, node, b[bit]),
    ),
  );
}
