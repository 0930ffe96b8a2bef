import type { Bit } from '../bits';
import type { Factors } from '../choice';
import type { BitMatrix } from '../matrix';
import type { Part } from '../part';
import type { Stage } from '../stage';
import { productRow } from './simple';

/** The first row has no bit below its code, so it decodes in fewer gates. */
export function decoder(isFirst: boolean): string[] {
  if (isFirst)
    return ['wire one = code[0], neg = code[1];', 'wire two = ~one;', 'wire pos = ~(neg | two);'];
  return [
    'wire both = code[1] & code[0];',
    'wire neither = ~(code[1] | code[0]);',
    'wire one = ~(both | neither);',
    'wire two = ~one;',
    'wire neg = ~(~code[2] | both);',
    'wire pos = ~(code[2] | neither);',
  ];
}

export function complementPart(width: number): Part {
  const [inputs, outputs] = [[{ name: 'a', width }], [{ name: 'y', width }]];
  return {
    name: 'complement',
    about: 'Shared between rows.',
    inputs,
    outputs,
    body: ['assign y = ~a;'],
  };
}

/** Calls `addRow` for each radix-4 digit of b, with its code: two bits for the first, else three. */
export function forEachDigit(
  stage: Stage,
  matrix: BitMatrix,
  { a, b, signed }: Factors,
  addRow: (row: number, code: Bit[]) => void,
): void {
  const bit = (index: number): Bit =>
    index < b.length || signed ? b[Math.min(index, b.length - 1)] : undefined;
  const digits = Math.ceil(b.length / 2);
  for (let row = 0; row < digits; row++)
    addRow(row, [...(row === 0 ? [] : [bit(2 * row - 1)]), bit(2 * row), bit(2 * row + 1)]);
  // The last digit took the top bit of an unsigned b for a sign. One more row puts that right.
  if (!signed && b.length % 2 === 0)
    matrix.addRow(digits, b.length, productRow(stage, `pp${digits}`, a, b.at(-1)), false);
}
