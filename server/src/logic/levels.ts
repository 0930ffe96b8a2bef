import { inputLiteral, nodeOf, type Graph, type Literal } from './graph';

/**
 * How often each node changes in a sweep, where `swept[k]` is the input that changes on every
 * 2^k-th step. A node's level is the least k that it depends on, or `swept.length` if there is none.
 */
export class Levels {
  private readonly levels: number[];

  constructor(
    private readonly graph: Graph,
    swept: readonly number[],
  ) {
    this.levels = new Array<number>(graph.firstGate).fill(swept.length);
    swept.forEach((input, level) => (this.levels[nodeOf(inputLiteral(input))] = level));
  }

  of(literal: Literal): number {
    const { graph, levels } = this;
    for (let node = levels.length; node <= nodeOf(literal); node++) {
      levels.push(Math.min(levels[nodeOf(graph.left(node))], levels[nodeOf(graph.right(node))]));
    }
    return levels[nodeOf(literal)];
  }
}

/** Picks `count` inputs to sweep: each time the one that disturbs the fewest further gates. */
export function cheapestInputs(graph: Graph, root: Literal, count: number): number[] {
  const gates = graph.cone(root);
  let fanOuts = Array.from({ length: graph.inputs }, (_, input) => {
    const reached = new Uint8Array(graph.size);
    reached[nodeOf(inputLiteral(input))] = 1;
    for (const node of gates) {
      reached[node] = reached[nodeOf(graph.left(node))] | reached[nodeOf(graph.right(node))];
    }
    return { input, reached };
  });

  const chosen: number[] = [];
  const untouched = new Uint8Array(graph.size).fill(1);
  while (chosen.length < count) {
    const costs = fanOuts.map(({ reached }) => {
      let cost = 0;
      for (let node = 0; node < reached.length; node++) cost += reached[node] & untouched[node];
      return cost;
    });
    const best = fanOuts[costs.indexOf(Math.min(...costs))];
    for (const node of gates) untouched[node] &= best.reached[node] ^ 1;
    chosen.push(best.input);
    fanOuts = fanOuts.filter((fanOut) => fanOut !== best);
  }
  return chosen;
}
