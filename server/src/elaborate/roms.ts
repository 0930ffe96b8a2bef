import type { Span } from '../common/place';
import { FIRST_NODE, ONE, ZERO, type LogicGraph } from './logic/graph';
import type { Bits } from './logic/value';
import type { Register } from './procedural/registers';
import type { Constant, Storage } from './scope';

/** The tables of constants in one module. */
export class Roms {
  private readonly cases = new Map<string, number>();
  private readonly indexed = new Set<Storage | Constant>();

  /** A `case` in a function or a loop is another ROM for each address that it is given. */
  addCase({ first }: Span, address: Bits, bits: number): void {
    if (bits > 0) this.cases.set(`${first} ${address.join()}`, bits);
  }

  /** An array that is read with a variable index. It is a ROM if it turns out to hold only constants. */
  addIndexed(array: Storage | Constant): void {
    this.indexed.add(array);
  }

  countBits(graph: LogicGraph, registers: readonly Register[]): number {
    const written = new Set<Storage>(registers.map(({ net }) => net));
    let bits = 0;
    for (const ofCase of this.cases.values()) bits += ofCase;
    for (const array of this.indexed) {
      if (array.kind === 'constant') bits += array.get().shape.width;
      else if (!written.has(array) && holdsConstants(graph, array)) bits += array.shape.width;
    }
    return bits;
  }
}

function holdsConstants({ left }: LogicGraph, { wires, shape }: Storage): boolean {
  if (!wires) return false;
  const drivers = left.items.subarray(wires.first, wires.first + shape.width);
  return (
    drivers.every((node) => node < FIRST_NODE) &&
    drivers.some((node) => node === ZERO || node === ONE)
  );
}
