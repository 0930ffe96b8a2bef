// Works out every gate of a graph or a circuit, on lanes, decision diagrams or symbols alike.
import { truthTable, valueOf, type BooleanAlgebra } from '../cells/formula';
import { memoise } from '../common/memo';
import type { Circuit } from '../netlist/circuit';
import { nodeOf, type Graph } from './graph';

/** 0 is false. */
export type XorAndAlgebra = Pick<BooleanAlgebra<number>, 'and' | 'xor' | 'one'>;

export const LANES = 32;
const MOST_TABLE_PINS = 8;

/** Filled as cells are met. */
const tablesOf = memoise(
  (cells: Circuit['cells']) => new Array<Uint8Array | undefined>(cells.length),
);

/** `gates` come in topological order, and `values` holds what they read from outside. */
export function evaluateGates(
  logic: XorAndAlgebra,
  graph: Graph,
  gates: Iterable<number>,
  values: Int32Array,
): void {
  for (const node of gates) {
    const [left, right] = [graph.left(node), graph.right(node)];
    const a = values[nodeOf(left)] ^ (left & 1 ? logic.one : 0);
    const b = values[nodeOf(right)] ^ (right & 1 ? logic.one : 0);
    values[node] = left < right ? logic.and(a, b) : logic.xor(a, b);
  }
}

/** `values` holds the inputs and the registers, and gets every other signal. `held` overrides gates. */
export function evaluateCircuit(
  algebra: BooleanAlgebra<number>,
  { cells, firstGate, gateCell, pinStart, pins }: Circuit,
  values: Int32Array,
  held?: ReadonlyMap<number, number>,
): void {
  const { zero, one } = algebra;
  const tables = tablesOf(cells);
  let gate = 0;
  const pin = (index: number): number => values[pins[pinStart[gate] + index]];
  for (; gate < gateCell.length; gate++) {
    const first = pinStart[gate];
    let at = pinStart[gate + 1];
    if (at === first) continue;
    const cell = gateCell[gate];
    // Most gates of a run see only constants, and a table is much quicker than a formula.
    let row = 0;
    for (; at > first; at--) {
      const value = values[pins[at - 1]];
      if (value !== zero && value !== one) break;
      row = 2 * row + (value === one ? 1 : 0);
    }
    const { formula, pins: names } = cells[cell];
    values[firstGate + gate] =
      held?.get(firstGate + gate) ??
      (at > first || names.length > MOST_TABLE_PINS
        ? valueOf(algebra, formula, pin)
        : (tables[cell] ??= truthTable(formula, names.length))[row]
          ? one
          : zero);
  }
}
