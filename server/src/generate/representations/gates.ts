// Gates that fold their constants.
import { isWire, not, ONE, type Bit } from '../bits';
import { gatePart } from '../part';
import type { Stage } from '../stage';

const [xorGate, xnorGate] = ['a ^ b', '~(a ^ b)'].map((text) => gatePart('a b', text));

/** A NAND or a NOR, where that suits the polarities. */
export function and(stage: Stage, name: string, a: Bit, b: Bit): Bit {
  if (!a || !b) return undefined;
  if (a === ONE || b === ONE) return a === ONE ? b : a;
  return stage.placeBest('and', name, [a, b])[0];
}

export function or(stage: Stage, name: string, a: Bit, b: Bit): Bit {
  return not(and(stage, name, not(a), not(b)));
}

/** The gate absorbs the polarities of its inputs, so its output is true. */
export function xor(stage: Stage, name: string, a: Bit, b: Bit): Bit {
  if (isWire(a) && isWire(b)) {
    const pins = [a, b].map(({ net }) => [{ net, inverted: false }]);
    return stage.place(a.inverted === b.inverted ? xorGate : xnorGate, name, pins)[0][0];
  }
  const [constant, other] = isWire(a) ? [b, a] : [a, b];
  return constant === ONE ? not(other) : other;
}
