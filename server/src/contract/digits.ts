// Numbers as text, in the three bases that results are shown in.
import type { PortValues, Word } from '../netlist/ports';
import type { Digits } from './results';

export function bitsOf({ bits }: Word, values: PortValues): string {
  return bits.reduce((lower, bit) => '01x'[values[bit]] + lower, '');
}

/** The bits of a number, or of `x`. */
export function binaryOf(decimal: string | bigint, width: number): string {
  if (decimal === 'x') return 'x'.repeat(width);
  return BigInt.asUintN(width, BigInt(decimal)).toString(2).padStart(width, '0');
}

export function digitsOf(decimal: string, binary: string): Digits {
  const nibbles = binary.padStart(Math.ceil(binary.length / 4) * 4, '0');
  const hex = nibbles.replace(/.{4}/g, (bits) =>
    bits.includes('x') ? 'x' : parseInt(bits, 2).toString(16),
  );
  return { decimal, hex, binary };
}

/** The positions at which `actual` is unknown or differs, lowest first. */
export function wrongBitsOf(actual: string, expected: string): number[] {
  const isWrong = (bit: number): boolean =>
    actual.at(-1 - bit) === 'x' || actual.at(-1 - bit) !== expected.at(-1 - bit);
  return Array.from(actual, (_, bit) => bit).filter(isWrong);
}
