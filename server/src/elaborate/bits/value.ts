import { FIRST_NODE, ONE, ZERO } from './graph';

/** Nodes of the logic graph, least significant first. */
export type Bits = readonly number[];

/** A known constant as an unsigned number, which keeps loop arithmetic quick, or else bits. */
export type Value = bigint | Bits;

export interface Type {
  readonly width: number;
  readonly signed: boolean;
}

export interface Typed extends Type {
  readonly value: Value;
}

export function filled(width: number, node: number): number[] {
  return new Array<number>(width).fill(node);
}

export function bitsOf(value: Value, width: number): Bits {
  if (typeof value !== 'bigint') return value;
  const digits = value.toString(2);
  const bits = filled(width, ZERO);
  for (let index = 0; index < digits.length && index < width; index++) {
    if (digits[digits.length - 1 - index] === '1') bits[index] = ONE;
  }
  return bits;
}

/** Turns bits that are all 0 or 1 into a number. */
export function simplified(value: Value): Value {
  if (typeof value === 'bigint' || value.some((node) => node > ONE)) return value;
  return BigInt(`0b0${value.toReversed().join('')}`);
}

/** True also where some bits are x or z. */
export function isConstant(value: Value): boolean {
  return typeof value === 'bigint' || value.every((node) => node < FIRST_NODE);
}

export function integerOf(value: bigint, { width, signed }: Type): bigint {
  return signed ? BigInt.asIntN(width, value) : value;
}

export function resized(value: Value, from: number, { width, signed }: Type): Value {
  if (from === width) return value;
  if (typeof value === 'bigint')
    return BigInt.asUintN(width, signed ? BigInt.asIntN(from, value) : value);
  if (from > width) return simplified(value.slice(0, width));
  return value.concat(filled(width - from, signed && from > 0 ? value[from - 1] : ZERO));
}

export function sliced(value: Value, offset: number, width: number): Value {
  if (typeof value === 'bigint') return BigInt.asUintN(width, value >> BigInt(offset));
  return simplified(value.slice(offset, offset + width));
}

/** `parts` come most significant first, as they are written. */
export function joined(parts: readonly Pick<Typed, 'value' | 'width'>[]): Value {
  const bits: number[] = [];
  for (let index = parts.length - 1; index >= 0; index--) {
    for (const node of bitsOf(parts[index].value, parts[index].width)) bits.push(node);
  }
  return simplified(bits);
}

export function constantText({ value, ...type }: Typed): string {
  if (typeof value === 'bigint') return integerOf(value, type).toString();
  return `${type.width}'b${value
    .map((node) => '01xz'[node])
    .reverse()
    .join('')}`;
}
