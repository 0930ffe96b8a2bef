// Evaluates the gates of a graph, on 32 vectors at once or on decision diagrams alike.
import { nodeOf, type Graph } from './graph';

/** 0 is false. */
export interface XorAndAlgebra {
  readonly one: number;
  and(a: number, b: number): number;
  xor(a: number, b: number): number;
}

export const LANES = 32;

export const lanes: XorAndAlgebra = { one: -1, and: (a, b) => a & b, xor: (a, b) => a ^ b };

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
