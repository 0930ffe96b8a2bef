import { flipped, isWire, not, ONE, type Bit, type Wire } from './bits';
import { plainCells } from './networks';
import type { Stage } from './stage';

export interface Count {
  readonly sum: Bit;
  readonly carry: Bit;
}

const stems = { full: 'fa', half: 'ha', halfPlusOne: 'ha', parity: 'x' };

/** Adds up to three bits of one column, with the cheapest cell that its constants allow. Unless the stage has a flow, the last bit takes the fast pin. */
export function count(stage: Stage, column: number, bits: readonly Bit[]): Count {
  const { flow, fullAdder } = stage.style;
  const cells = fullAdder?.cells ?? plainCells;
  const given = bits.filter(isWire);
  const wires = flow && given.length === 3 ? flow.order(stage, given) : given;
  const hasOne = bits.includes(ONE);
  const place = (role: keyof typeof plainCells, inputs: readonly Wire[]): Wire[] =>
    stage.placeVariant(
      stage.characteriser.plain(role, cells[role]),
      stage.numbered(`${stems[role]}${column}`),
      inputs,
    );
  if (wires.length === 0) return { sum: hasOne ? ONE : undefined, carry: undefined };
  if (column === stage.width - 1) {
    const parity = wires.reduce((sum, wire) => place('parity', [sum, wire])[0]);
    return { sum: hasOne ? not(parity) : parity, carry: undefined };
  }
  if (wires.length === 1)
    return hasOne
      ? { sum: flipped(wires[0]), carry: wires[0] }
      : { sum: wires[0], carry: undefined };
  const [sum, carry] = place(wires.length === 3 ? 'full' : hasOne ? 'halfPlusOne' : 'half', wires);
  return { sum, carry };
}
