import { nodeOf, type Graph, type Literal } from '../../logic/graph';

/** Random vectors find what fewer inputs than this can set off. */
const LEAST_INPUTS = 12;
const MOST_TRIGGERS = 8;

/**
 * The input values that set off the widest AND trees, such as `a == 123 && b == 456`. No simulation
 * meets such a fault by chance, and its polynomial is huge. Each input is 0, 1, or undefined if free.
 */
export function triggersOf(graph: Graph): (number | undefined)[][] {
  const needs = new Float32Array(graph.size);
  const isPart = new Uint8Array(graph.size);
  const operandsNeed = (literal: Literal): number => {
    if (nodeOf(literal) < graph.firstGate) return 1;
    if (literal & 1) return 0;
    isPart[nodeOf(literal)] = 1;
    return needs[nodeOf(literal)];
  };
  const wide: number[] = [];
  for (let node = graph.firstGate; node < graph.size; node++) {
    if (graph.isAnd(node))
      needs[node] = operandsNeed(graph.left(node)) + operandsNeed(graph.right(node));
    if (needs[node] >= LEAST_INPUTS) wide.push(node);
  }
  const roots = wide.filter((node) => !isPart[node]).sort((a, b) => needs[b] - needs[a]);
  return roots.slice(0, MOST_TRIGGERS).map((root) => {
    const inputs = new Array<number | undefined>(graph.inputs).fill(undefined);
    const wanted = new Set([2 * root]);
    for (const literal of wanted) {
      const node = nodeOf(literal);
      if (node < graph.firstGate) inputs[node - 1] = (literal & 1) ^ 1;
      else if (!(literal & 1) && graph.isAnd(node))
        wanted.add(graph.left(node)).add(graph.right(node));
    }
    return inputs;
  });
}
