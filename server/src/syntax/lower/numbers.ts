import * as l10n from '@vscode/l10n';
import { diagnoseLimit } from '../../common/limit-fault';
import type { NumberLiteral } from '../ast';
import { Fault, type Cursor } from './cursor';

/** Indices are most of a netlist's numbers, and sharing their values saves memory. */
const SMALL_VALUES = Array.from({ length: 1024 }, (_, value) => BigInt(value));
const BASED = /^(\d*)'(s?)([bodh])(.*)$/;
const RADIXES = {
  b: { bits: 1, prefix: '0b', highest: '1', digits: /^[01xz?]+$/ },
  o: { bits: 3, prefix: '0o', highest: '7', digits: /^[0-7xz?]+$/ },
  h: { bits: 4, prefix: '0x', highest: 'f', digits: /^[\da-fxz?]+$/ },
  d: { bits: 1, prefix: '', highest: '1', digits: /^(\d+|[xz?])$/ },
};
const ESCAPES: Readonly<Partial<Record<string, string>>> = {
  n: '\n',
  t: '\t',
  v: '\v',
  f: '\f',
  a: '\x07',
};

function literal(
  token: number,
  value: bigint,
  width: number,
  sizing: NumberLiteral['sizing'],
  signed: boolean,
  xMask = 0n,
  zMask = 0n,
): NumberLiteral {
  return { kind: 'number', value, xMask, zMask, width, sizing, signed, first: token, last: token };
}

/** The 1 that `++` adds. */
export function one(token: number): NumberLiteral {
  return literal(token, 1n, 32, 'unsized', true);
}

export function lowerNumber(cursor: Cursor, token: number): NumberLiteral {
  const written = cursor.texts[token];
  const small = written.length < 10 ? Number(written) : NaN;
  if (small >= 0)
    return literal(token, SMALL_VALUES.at(small) ?? BigInt(small), 32, 'unsized', true);
  checkWidth(cursor, token, written.length / 2);
  const text = written.replace(/[\s_]/g, '').toLowerCase();
  if (!text.includes("'")) {
    const value = BigInt(text);
    return literal(token, value, Math.max(32, bitLength(value) + 1), 'unsized', true);
  }
  const based = BASED.exec(text);
  if (based) return lowerBased(cursor, token, based);
  const is = (digit: string): bigint => BigInt(text[1] === digit);
  return literal(token, is('1'), 1, 'fill', false, is('x'), is('z'));
}

function lowerBased(
  cursor: Cursor,
  token: number,
  [, size, sign, base, digits]: string[],
): NumberLiteral {
  const radix = RADIXES[base as keyof typeof RADIXES];
  if (!radix.digits.test(digits) || (size !== '' && Number(size) === 0)) {
    throw cursor.fault(
      token,
      l10n.t('{0} is not a valid number', cursor.texts[token].slice(0, 40)),
    );
  }
  const value = BigInt(radix.prefix + digits.replace(/[xz?]/g, '0'));
  const maskOf = (marks: string): bigint =>
    BigInt(
      radix.prefix + digits.replace(/./g, (digit) => (marks.includes(digit) ? radix.highest : '0')),
    );
  const [xMask, zMask] = /[xz?]/.test(digits) ? [maskOf('x'), maskOf('z?')] : [0n, 0n];
  const needed = bitLength(value | xMask | zMask) + Number(base === 'd' && sign !== '');
  const width = size === '' ? Math.max(32, needed) : Number(size);
  checkWidth(cursor, token, width);
  // A leading x or z also fills the bits above the written ones.
  const fit = (mask: bigint, marks: string): bigint =>
    BigInt.asUintN(
      width,
      marks.includes(digits[0]) ? mask | (-1n << BigInt(digits.length * radix.bits)) : mask,
    );
  const sizing = size === '' ? 'unsized' : 'sized';
  return literal(
    token,
    fit(value, ''),
    width,
    sizing,
    sign !== '',
    fit(xMask, 'x'),
    fit(zMask, 'z?'),
  );
}

export function lowerString(cursor: Cursor, token: number): NumberLiteral {
  const text = cursor.texts[token]
    .slice(1, -1)
    .replace(
      /\\(?:([0-7]{1,3})|(\r\n?|\n)|([^]))/g,
      (_, octal?: string, _line?: string, other?: string) =>
        octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[other ?? ''] ?? other ?? ''),
    );
  const bytes = /[\u0100-\uffff]/.test(text)
    ? [...new TextEncoder().encode(text)]
    : Array.from(text, (character) => character.charCodeAt(0));
  const width = 8 * Math.max(1, bytes.length);
  checkWidth(cursor, token, width);
  const value = BigInt(`0x0${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`);
  return { ...literal(token, value, width, 'sized', false), text };
}

function checkWidth({ limits }: Cursor, token: number, width: number): void {
  if (width <= limits.vectorBits) return;
  throw new Fault(diagnoseLimit('vectorBits', limits, { first: token, last: token }));
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}
