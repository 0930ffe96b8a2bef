// A mirror adder makes its sum from its carry, and synthesis tools blur adders in other ways. The
// carry is then no boundary between cells. Rebuilding each sum as plain XORs restores the boundary.
import type { CircuitGraph } from '../logic/from-circuit';
import { FALSE, Graph, nodeOf, type Literal } from '../logic/graph';

const MOST_LEAVES = 3;
const MOST_CUTS = 10;
const LEAF_TABLES = [0xaa, 0xcc, 0xf0];
/** By the number of leaves. */
const PARITY_TABLES = [0x00, 0xaa, 0x66, 0x96];

/** A node as a function of a few others: a truth table of eight rows. */
interface Cut {
  readonly leaves: readonly number[];
  readonly table: number;
}

function unionOf(a: readonly number[], b: readonly number[]): number[] | undefined {
  const union: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (union.length === MOST_LEAVES) return undefined;
    if (i < a.length && j < b.length && a[i] === b[j]) j++;
    union.push(j === b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++]);
  }
  return union;
}

function tableOver({ leaves, table }: Cut, wider: readonly number[]): number {
  if (leaves.length === wider.length) return table;
  let result = 0;
  for (let row = 0; row < 1 << leaves.length; row++) {
    if (!((table >> row) & 1)) continue;
    let rows = 0xff;
    for (let leaf = 0; leaf < leaves.length; leaf++)
      rows &= LEAF_TABLES[wider.indexOf(leaves[leaf])] ^ ((row >> leaf) & 1 ? 0 : 0xff);
    result |= rows;
  }
  return result;
}

function cutsOf(graph: Graph, node: number, cuts: readonly (readonly Cut[])[]): Cut[] {
  const [left, right] = [graph.left(node), graph.right(node)];
  const found: Cut[] = [];
  for (const a of cuts[nodeOf(left)]) {
    for (const b of cuts[nodeOf(right)]) {
      const leaves = unionOf(a.leaves, b.leaves);
      if (
        !leaves ||
        found.some(
          (cut) =>
            cut.leaves.length === leaves.length &&
            cut.leaves.every((leaf, index) => leaf === leaves[index]),
        )
      )
        continue;
      const x = tableOver(a, leaves) ^ (left & 1 ? 0xff : 0);
      const y = tableOver(b, leaves) ^ (right & 1 ? 0xff : 0);
      found.push({ leaves, table: graph.isAnd(node) ? x & y : x ^ y });
    }
  }
  // The deepest come last, and are the ones that reach a cell's inputs.
  return found.slice(-MOST_CUTS);
}

function isParity({ leaves, table }: Cut): boolean {
  return table === PARITY_TABLES[leaves.length] || table === (PARITY_TABLES[leaves.length] ^ 0xff);
}

export function withPlainParity({ graph, value, unknown }: CircuitGraph): CircuitGraph {
  const copy = new Graph(graph.inputs);
  const copies = Int32Array.from({ length: graph.size }, (_, node) => 2 * node);
  const copyOf = (literal: Literal): Literal => copies[nodeOf(literal)] ^ (literal & 1);
  const cuts: Cut[][] = [];
  for (let node = 0; node < graph.size; node++) {
    const own = node < graph.firstGate ? [] : cutsOf(graph, node, cuts);
    cuts.push([{ leaves: [node], table: LEAF_TABLES[0] }, ...own]);
    if (node < graph.firstGate) continue;
    const parity = graph.isAnd(node) ? own.find(isParity) : undefined;
    copies[node] = parity
      ? parity.leaves.reduce((sum, leaf) => copy.xor(sum, copies[leaf]), FALSE) ^ (parity.table & 1)
      : copy[graph.isAnd(node) ? 'and' : 'xor'](
          copyOf(graph.left(node)),
          copyOf(graph.right(node)),
        );
  }
  return { graph: copy, value: value.map(copyOf), unknown: unknown.map(copyOf) };
}
