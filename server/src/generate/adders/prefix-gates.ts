import { isWire, type Bit, type Wire } from '../bits';
import { count, type Count } from '../counter';
import { plainCells } from '../networks';
import { gatePart } from '../part';
import type { Stage } from '../stage';

export interface Column extends Count {
  /** Places the bit that says a carry in gives a carry out. Not every column needs it. */
  readonly passes: () => Bit;
}

/** What a prefix adder is made of. */
export interface PrefixGates {
  column(stage: Stage, column: number, bits: readonly Bit[]): Column;
  place(stage: Stage, role: 'carry' | 'and' | 'parity', name: string, wires: readonly Wire[]): Wire;
}

/** Each gate is the smallest and fastest for the polarities that it meets. */
export const fittedGates: PrefixGates = {
  column(stage, column, bits) {
    const counted = count(stage, column, bits);
    return { ...counted, passes: () => counted.sum };
  },
  place: (stage, role, name, wires) => stage.placeBest(role, name, wires)[0],
};

export const andOr = gatePart('g p c', 'g | p & c');

const positiveGates = {
  carry: andOr,
  and: gatePart('a b', 'a & b'),
  or: gatePart('a b', 'a | b'),
  parity: plainCells.parity,
};

function placePositive(
  stage: Stage,
  role: keyof typeof positiveGates,
  name: string,
  wires: readonly Wire[],
): Wire {
  const pins = wires.map((wire) => [wire]);
  return stage.place(positiveGates[role], name, pins)[0][0];
}

/** The gates of figure 5.13 of Huang (2003). A column passes a carry on an OR, which is ready before its XOR. */
export const andOrGates: PrefixGates = {
  column(stage, column, bits) {
    if (bits.length < 2 || !bits.every(isWire) || column === stage.width - 1)
      return fittedGates.column(stage, column, bits);
    return {
      sum: placePositive(stage, 'parity', `odd${column}`, bits),
      carry: placePositive(stage, 'and', `g${column}`, bits),
      passes: () => placePositive(stage, 'or', `p${column}`, bits),
    };
  },
  place: placePositive,
};
