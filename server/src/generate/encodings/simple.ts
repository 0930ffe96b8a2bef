import { flipped, type Bit, type Wire } from '../bits';
import type { Encoding } from '../choice';
import { BitMatrix } from '../matrix';
import type { Part } from '../part';
import type { Stage } from '../stage';

/** `invertedFrom` and `invertedTo` bound the bits that are NANDs. */
function productPart(width: number, invertedFrom: number, invertedTo: number): Part {
  const runs = [
    [0, invertedFrom, false],
    [invertedFrom, invertedTo, true],
    [invertedTo, width, false],
  ] as const;
  const body = runs
    .filter(([from, to]) => from < to)
    .map(([from, to, inverted]) => {
      const product = `a[${to - 1}:${from}] & {${to - from}{b}}`;
      return `assign row[${to - 1}:${from}] = ${inverted ? `~(${product})` : product};`;
    });
  const isPlain = invertedFrom === invertedTo;
  return {
    name: isPlain ? 'and_row' : `nand_row_${invertedTo - 1}_${invertedFrom}`,
    about: `a times one bit${isPlain ? '' : `, with bits ${invertedFrom} to ${invertedTo - 1} inverted`}.`,
    inputs: [{ name: 'a', width }, { name: 'b' }],
    outputs: [{ name: 'row', width }],
    body,
  };
}

export function productRow(
  stage: Stage,
  name: string,
  a: readonly Bit[],
  b: Bit,
  [from, to] = [0, 0],
): Wire[] {
  const [row] = stage.place(productPart(a.length, from, to), name, [a, [b]]);
  return row.map((wire, index) => (index >= from && index < to ? flipped(wire) : wire));
}

export const simple: Encoding = {
  about: 'An AND gate for each pair of bits; Baugh-Wooley when signed.',
  build(stage, { a, b, signed, turnsRow }) {
    const matrix = new BitMatrix(stage.width);
    const top = a.length - 1;
    b.forEach((bit, row) => {
      const isSignRow = signed && row === b.length - 1;
      // A bit of negative weight enters inverted, so its gate is a NAND. A search that can use either polarity gets NANDs throughout.
      const negative: [number, number] = isSignRow ? [0, top] : signed ? [top, top + 1] : [0, 0];
      productRow(stage, `pp${row}`, a, bit, turnsRow ? [0, top + 1] : negative).forEach(
        (product, index) => {
          matrix[index >= negative[0] && index < negative[1] ? 'subtract' : 'add'](
            row,
            row + index,
            product,
          );
        },
      );
    });
    return matrix.finish();
  },
};
