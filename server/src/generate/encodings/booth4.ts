import { flipped, type Wire } from '../bits';
import type { Encoding } from '../choice';
import { BitMatrix } from '../matrix';
import type { Part } from '../part';
import { complementPart, decoder, forEachDigit } from './booth-digits';

/** The same gates with AND and OR exchanged, so that `pos` and `neg` are active low and every output is turned round. */
const dualDecoder = [
  'wire not_both = ~(code[1] & code[0]);',
  'wire either = code[1] | code[0];',
  'wire two = ~(not_both & either);',
  'wire one = ~two;',
  'wire neg = ~(code[2] & not_both);',
  'wire pos = ~(~code[2] & either);',
];

/** An unsigned multiplicand has one more bit, a 0, whose chosen value is `neg` itself. */
function rowPart(width: number, signed: boolean, isFirst: boolean, isDual: boolean): Part {
  const top = signed ? width - 1 : width;
  return {
    name: `booth_${isFirst ? 'first_' : ''}row${isDual ? '_dual' : ''}`,
    about: `a times a radix-4 Booth digit, in ones' complement plus carry, which weighs 2. ${isDual ? 'row is inverted, but for its end bits.' : 'carry and the end bits of row are inverted.'}`,
    inputs: [
      { name: 'a', width },
      { name: 'not_a', width },
      { name: 'code', width: isFirst ? 2 : 3 },
    ],
    outputs: [{ name: 'row', width: top + 2 }, { name: 'carry' }],
    body: [
      ...(isDual ? dualDecoder : decoder(isFirst)),
      `wire [${top}:0] chosen;`,
      `assign chosen[${width - 1}:0] = ~(a & {${width}{pos}} | not_a & {${width}{neg}});`,
      ...(signed ? [] : [`assign chosen[${top}] = ~neg;`]),
      '// The 1 that completes a negation is added to the lowest bit here.',
      `wire low = ${isDual ? '~(two | not_a[0])' : '~(one & a[0])'};`,
      `assign carry = ${isDual ? '~(neg | low)' : '~(neg & low)'};`,
      `assign row = {chosen[${top}], ~({${top}{two}} & chosen[${top - 1}:0] | {${top}{one}} & chosen[${top}:1]), low};`,
    ],
  };
}

export const booth4: Encoding = {
  about: "Radix-4 Booth: half as many rows, each negated by ones' complement and a correction bit.",
  build(stage, factors) {
    const { a, signed, turnsRow } = factors;
    const matrix = new BitMatrix(stage.width);
    const [notA] = stage.place(complementPart(a.length), 'not_a', [a]);
    const carries: Wire[] = [];
    forEachDigit(stage, matrix, factors, (row, code) => {
      const isDual = row > 0 && turnsRow?.(row) === true;
      const [bits, [carry]] = stage.place(
        rowPart(a.length, signed, row === 0, isDual),
        `pp${row}`,
        [a, notA, code],
      );
      const isEnd = (index: number): boolean => index === 0 || index === bits.length - 1;
      matrix.addRow(
        row,
        2 * row,
        bits.map((bit, index) => (isEnd(index) === isDual ? bit : flipped(bit))),
        true,
      );
      carries.push(isDual ? carry : flipped(carry));
    });
    carries.forEach((carry, row) => matrix.add(row + 1, 2 * row + 1, carry));
    return matrix.finish();
  },
};
