import { arrivalOf, columnOf, type Bit, type Row, type Wire } from '../bits';
import { count } from '../counter';
import { BitMatrix } from '../matrix';
import { plainCells } from '../networks';
import type { Stage } from '../stage';
import type { Datapath } from './datapath';
import { signOf, type Summand, type VerilogWord, type WordFormat } from './word';

export interface Addend {
  readonly bits: Row;
  readonly signed?: boolean;
  readonly shift?: number;
  readonly negative?: boolean;
}

/** With the fewest adders, earliest bits first. For two addends that is a ripple-carry adder. */
export function addUp(stage: Stage, addends: readonly Addend[]): Row {
  const matrix = new BitMatrix(stage.width);
  addends.forEach(({ bits, signed = false, shift = 0, negative = false }, row) =>
    bits.forEach((bit, index) => {
      const isSign = signed && index === bits.length - 1;
      matrix[isSign === negative ? 'add' : 'subtract'](row, shift + index, bit);
    }),
  );
  const rows = matrix.finish();
  const carries: Bit[] = [];
  return Array.from({ length: stage.width }, (_, column) => {
    const bits = [...columnOf(rows, column), ...carries.splice(0)];
    while (bits.length > 1) {
      bits.sort((a, b) => arrivalOf(a) - arrivalOf(b));
      const { sum, carry } = count(stage, column, bits.splice(0, 2 + (bits.length % 2)));
      bits.push(sum);
      if (carry) carries.push(carry);
    }
    return bits[0];
  });
}

/** −x is ~x + 1, so these add up to the bits, negated where `negate` is 1. */
export function negatedAddends(stage: Stage, bits: Row, negate: Wire, signed = false): Addend[] {
  const turned = bits.map(
    (bit, index) => stage.place(plainCells.parity, `turned${index}`, [[bit], [negate]])[0][0],
  );
  return [{ bits: turned, signed }, { bits: [negate] }];
}

export function sum(
  path: Datapath,
  name: string,
  terms: readonly Summand[],
  output: WordFormat,
): VerilogWord {
  const [first] = terms;
  if (terms.length === 1 && !first.negative && first.word.width + first.shift === output.width) {
    const { text } = first.word;
    return { ...output, text: first.shift > 0 ? `{${text}, ${first.shift}'d0}` : text };
  }
  const formula = terms
    .map(
      ({ shift, negative }, index) =>
        `${negative ? '-' : '+'} ${shift > 0 ? `(x${index} << ${shift})` : `x${index}`}`,
    )
    .join(' ')
    .replace(/^\+ /, '');
  const inputs = Object.fromEntries(terms.map(({ word }, index) => [`x${index}`, word]));
  const block = { kind: `add_${name}`, about: `y = ${formula}`, inputs, output };
  return path.gates(name, block, (stage, rows) =>
    addUp(
      stage,
      terms.map((term, index) => ({ ...term, bits: rows[index], signed: term.word.signed })),
    ),
  );
}

export function negatedIf(
  path: Datapath,
  name: string,
  x: VerilogWord,
  negate: VerilogWord,
): VerilogWord {
  const block = {
    kind: `negate${x.width}`,
    about: 'y = negate ? -x : x',
    inputs: { x, negate },
    output: x,
  };
  return path.gates(name, block, (stage, [bits, [control]]) =>
    addUp(stage, negatedAddends(stage, bits, control)),
  );
}

/** Unsigned, so that of the most negative value fits too. */
export function magnitudeOf(path: Datapath, x: VerilogWord): VerilogWord {
  return { ...negatedIf(path, `${x.text}_magnitude`, x, signOf(x)), signed: false };
}
