import { Op } from '../../cells/patterns';
import { countingLanes } from '../../common/bits';
import { FIRST_NODE, ONE, ZERO, type LogicGraph } from './graph';

const MOST_LEAVES = 16;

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
  const gates = Int32Array.from([...cone].filter((node) => op[node] !== Op.Leaf)).sort();
  const slots = new Map([ZERO, ONE, ...leaves, ...gates].map((node, slot) => [node, slot]));
  const slotOf = (node: number): number => slots.get(node) ?? ZERO;
  const ops = gates.map((node) => op[node]);
  const lefts = gates.map((node) => slotOf(left[node]));
  const rights = gates.map((node) => (op[node] === Op.Not ? ONE : slotOf(right[node])));
  const values = new Int32Array(slots.size);
  values[ONE] = -1;
  const firstGate = values.length - gates.length;
  const firstLeaf = firstGate - leaves.length;
  for (let word = 0; word < 2 ** leaves.length / 32; word++) {
    for (let leaf = 0; leaf < leaves.length; leaf++)
      values[firstLeaf + leaf] = countingLanes(leaf, word);
    for (let gate = 0; gate < ops.length; gate++) {
      const a = values[lefts[gate]];
      const b = values[rights[gate]];
      values[firstGate + gate] = ops[gate] === Op.And ? a & b : ops[gate] === Op.Or ? a | b : a ^ b;
    }
    if (values[slotOf(root)] !== -1) return false;
  }
  return true;
}
