// Negation without an adder (Huang 2003, equations 3.12 to 3.16): a bit flips when any bit below it is set.
import { remembered } from '../../common/memo';
import { not, type Bit, type Row } from '../bits';
import type { Stage } from '../stage';
import { and, or, xor } from './gates';

/** The shape of the OR network that finds whether any lower bit is set. */
export interface Converter {
  readonly about: string;
  /** How many of a group's bits form its lower part. */
  readonly split: (count: number) => number;
}

export const linear: Converter = {
  about: 'A chain of OR gates: the smallest, with a delay that grows with the width.',
  split: (count) => count - 1,
};

export const tree: Converter = {
  about: 'A prefix tree of OR gates, with logarithmic delay.',
  split: (count) => 2 ** (Math.ceil(Math.log2(count)) - 1),
};

/** For each bit, whether any below it is set. */
function anyBelow(stage: Stage, { split }: Converter, stem: string, bits: Row): Bit[] {
  const groups = new Map<string, Bit>();
  const any = (high: number, low: number): Bit => {
    if (high === low) return bits[low];
    const name = `${stem}_any${high}_${low}`;
    const middle = low + split(high - low + 1);
    return remembered(groups, name, () => or(stage, name, any(high, middle), any(middle - 1, low)));
  };
  return Array.from(bits, (_, index) => (index === 0 ? undefined : any(index - 1, 0)));
}

function flipWhere(stage: Stage, stem: string, bits: Row, below: Row, sign: Bit): Bit[] {
  return Array.from(bits, (bit, index) =>
    xor(stage, `${stem}_bit${index}`, bit, and(stage, `${stem}_flip${index}`, below[index], sign)),
  );
}

/** `bits`, or their two's complement when `sign` is set. */
export function negatedIf(
  stage: Stage,
  converter: Converter,
  stem: string,
  bits: Row,
  sign: Bit,
): Bit[] {
  return flipWhere(stage, stem, bits, anyBelow(stage, converter, stem, bits), sign);
}

/** As wide as the number: only the most negative one sets the top bit. */
export function magnitudeOf(stage: Stage, converter: Converter, stem: string, bits: Row): Bit[] {
  const top = bits.length - 1;
  const below = anyBelow(stage, converter, stem, bits);
  return [
    ...flipWhere(stage, stem, bits.slice(0, top), below, bits[top]),
    and(stage, `${stem}_bit${top}`, bits[top], not(below[top])),
  ];
}
