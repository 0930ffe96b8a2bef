import { remembered } from '../common/memo';
import { Bdd } from './bdd';
import type { CircuitGraph } from './from-circuit';
import { FALSE, Graph, inputLiteral, nodeOf, TRUE, type Literal } from './graph';

const NO_DIAGRAM = -1;
const BDD_NODES_PER_GATE = 200;
const MOST_BDD_NODES = 2_000_000;

/** Finds equal nodes near the inputs, for as far as their decision diagrams stay small. */
class Merger {
  private readonly bdd = new Bdd();
  private readonly diagrams = new Map<number, number>([[0, 0]]);
  private readonly literals = new Map<number, Literal>([[0, FALSE]]);

  constructor(private readonly graph: Graph) {}

  /** The first literal that was seen with the same function. */
  merged(literal: Literal): Literal {
    const diagram = this.diagramOf(literal);
    if (diagram === NO_DIAGRAM) return literal;
    const inversion = diagram & 1;
    return remembered(this.literals, diagram ^ inversion, () => literal ^ inversion) ^ inversion;
  }

  private diagramOf(literal: Literal): number {
    const node = nodeOf(literal);
    const diagram = remembered(this.diagrams, node, () => this.build(node));
    return diagram === NO_DIAGRAM ? diagram : diagram ^ (literal & 1);
  }

  private build(node: number): number {
    const { bdd, graph } = this;
    if (bdd.size > MOST_BDD_NODES) return NO_DIAGRAM;
    if (node < graph.firstGate)
      return bdd.within(1, () => bdd.variable(graph.firstGate - node)) ?? NO_DIAGRAM;
    const [left, right] = [this.diagramOf(graph.left(node)), this.diagramOf(graph.right(node))];
    if (left === NO_DIAGRAM || right === NO_DIAGRAM) return NO_DIAGRAM;
    return (
      bdd.within(BDD_NODES_PER_GATE, () =>
        graph.isAnd(node) ? bdd.and(left, right) : bdd.xor(left, right),
      ) ?? NO_DIAGRAM
    );
  }
}

/**
 * The same logic with some input nodes held at a value. Merging also makes one node of equal ones,
 * which is how an `x` in a default that can never be chosen drops out.
 */
export function simplified(
  { graph, value, unknown }: CircuitGraph,
  held: ReadonlyMap<number, boolean>,
  merging: boolean,
): CircuitGraph {
  const copy = new Graph(graph.inputs);
  const merger = merging ? new Merger(copy) : undefined;
  const copies = new Int32Array(graph.size);
  const copyOf = (literal: Literal): Literal => copies[nodeOf(literal)] ^ (literal & 1);
  for (let node = 1; node < graph.size; node++) {
    let literal = held.has(node) ? (held.get(node) ? TRUE : FALSE) : inputLiteral(node - 1);
    if (node >= graph.firstGate)
      literal = copy[graph.isAnd(node) ? 'and' : 'xor'](
        copyOf(graph.left(node)),
        copyOf(graph.right(node)),
      );
    copies[node] = merger?.merged(literal) ?? literal;
  }
  return { graph: copy, value: value.map(copyOf), unknown: unknown.map(copyOf) };
}
