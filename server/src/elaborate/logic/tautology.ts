import { Op } from '../../cells/patterns';
import { FIRST_NODE, ONE, ZERO, type LogicGraph } from './graph';

const MOST_LEAVES = 16;

/** The truth table of one of `count` variables, a bit per row. */
function variableTable(variable: number, count: number): bigint {
  const run = 2 ** variable;
  return BigInt(`0b${('1'.repeat(run) + '0'.repeat(run)).repeat(2 ** count / (2 * run))}`);
}

/** Whether a node is 1 whatever its wires are. False also where it has too many wires to try. */
export function isAlwaysOne(graph: LogicGraph, root: number): boolean {
  if (root < FIRST_NODE) return root === ONE;
  const [op, left, right] = [graph.op.items, graph.left.items, graph.right.items];
  const cone = new Set([root]);
  const leaves: number[] = [];
  for (const node of cone) {
    if (op[node] !== Op.Leaf) cone.add(left[node]).add(right[node]);
    else if (node > ONE && leaves.push(node) > MOST_LEAVES) return false;
  }
  const ones = (1n << BigInt(2 ** leaves.length)) - 1n;
  const tables = new Map([
    [ZERO, 0n],
    [ONE, ones],
  ]);
  leaves.forEach((leaf, index) => tables.set(leaf, variableTable(index, leaves.length)));
  for (const node of Int32Array.from(cone).sort()) {
    if (op[node] === Op.Leaf) continue;
    const a = tables.get(left[node]) ?? 0n;
    const b = op[node] === Op.Not ? ones : (tables.get(right[node]) ?? 0n);
    tables.set(node, op[node] === Op.And ? a & b : op[node] === Op.Or ? a | b : a ^ b);
  }
  return tables.get(root) === ones;
}
