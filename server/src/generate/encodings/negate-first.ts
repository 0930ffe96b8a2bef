// The encoding of the compact Booth multiplier by GitHub user lauchinyuan.
import { flipped } from '../bits';
import type { Encoding } from '../choice';
import { BitMatrix } from '../matrix';
import type { Part } from '../part';
import { decoder, forEachDigit } from './booth-digits';

function negatorPart(width: number): Part {
  const top = width - 1;
  const body = ['wire any0 = a[0];', 'assign minus_a[0] = a[0];'];
  for (let bit = 1; bit <= top; bit++) {
    const [own, below] = [`a[${bit}]`, `any${bit - 1}`];
    if (bit < top - 1) {
      body.push(
        `wire any${bit} = ${own} | ${below};`,
        `assign minus_a[${bit}] = any${bit} & ~(${own} & ${below});`,
      );
    } else {
      // The top bits take the NOR form, whose inverted chain also gives the sign.
      body.push(
        `wire none${bit} = ~(${own} | ${below});`,
        `wire both${bit} = ${own} & ${below};`,
        `assign minus_a[${bit}] = ~(both${bit} | none${bit});`,
      );
      if (bit < top) body.push(`wire any${bit} = ~none${bit};`);
    }
  }
  body.push(`assign minus_a[${width}] = ~(${top > 1 ? `none${top - 1}` : '~a[0]'} | a[${top}]);`);
  return {
    name: 'negator',
    about: '-a without an adder: a bit flips when any bit below it is set.',
    inputs: [{ name: 'a', width }],
    outputs: [{ name: 'minus_a', width: width + 1 }],
    body,
  };
}

function rowPart(width: number, isFirst: boolean): Part {
  return {
    name: `booth_${isFirst ? 'first_' : ''}row`,
    about: 'Picks 0, a or -a, then doubles it or not. The top bit is the inverted sign.',
    inputs: [
      { name: 'a', width },
      { name: 'minus_a', width: width + 1 },
      { name: 'code', width: isFirst ? 2 : 3 },
    ],
    outputs: [{ name: 'row', width: width + 2 }],
    body: [
      ...decoder(isFirst),
      `wire [${width}:0] s = ~({a[${width - 1}], a} & {${width + 1}{pos}} | minus_a & {${width + 1}{neg}});`,
      'assign row[0] = ~(two | s[0]);',
      `assign row[${width}:1] = ~({${width}{two}} & s[${width - 1}:0] | {${width}{one}} & s[${width}:1]);`,
      `assign row[${width + 1}] = s[${width}];`,
    ],
  };
}

export const negateFirst: Encoding = {
  about: 'Radix-4 Booth with one shared negator, so that no row needs a correction bit.',
  build(stage, factors) {
    const a = factors.signed ? factors.a : [...factors.a, undefined];
    const matrix = new BitMatrix(stage.width);
    const [minusA] = stage.place(negatorPart(a.length), 'negate', [a]);
    forEachDigit(stage, matrix, factors, (row, code) => {
      const [bits] = stage.place(rowPart(a.length, row === 0), `pp${row}`, [a, minusA, code]);
      matrix.addRow(row, 2 * row, bits.with(-1, flipped(bits[bits.length - 1])), true);
    });
    return matrix.finish();
  },
};
