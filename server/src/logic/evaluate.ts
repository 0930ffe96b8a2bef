// Works out every gate of a graph or a circuit, on lanes, decision diagrams or symbols alike.
import { valueOf, type BooleanAlgebra } from '../cells/formula';
import type { Circuit } from '../netlist/circuit';
import { nodeOf, type Graph } from './graph';

/** 0 is false. */
export type XorAndAlgebra = Pick<BooleanAlgebra<number>, 'and' | 'xor' | 'one'>;

export const LANES = 32;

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
  let gate = 0;
  const pin = (index: number): number => values[pins[pinStart[gate] + index]];
  for (; gate < gateCell.length; gate++) {
    if (pinStart[gate + 1] === pinStart[gate]) continue;
    values[firstGate + gate] =
      held?.get(firstGate + gate) ?? valueOf(algebra, cells[gateCell[gate]].formula, pin);
  }
}
