import { wordsIn, type Condition } from '../../contract/spec';
import { Bdd } from '../../logic/bdd';
import { evaluateGates } from '../../logic/evaluate';
import type { CircuitGraph } from '../../logic/from-circuit';
import { FALSE, nodeOf } from '../../logic/graph';
import { Levels } from '../../logic/levels';
import { Arithmetic } from '../arithmetic';

const MOST_CASES = 256;
const MOST_BDD_NODES = 100_000;

/** Splits a condition into cases that each hold some input nodes at a value. Undefined if that takes too many. */
export function casesOf(
  { graph, value, unknown }: CircuitGraph,
  when: Condition | undefined,
): Map<number, boolean>[] | undefined {
  if (!when) return [new Map<number, boolean>()];
  if (wordsIn(when).some(({ bits }) => bits.some((bit) => unknown[bit] !== FALSE)))
    return undefined;
  const holds = new Arithmetic(graph, value, new Levels(graph, [])).holds(when);
  const bdd = new Bdd();
  return bdd.within(MOST_BDD_NODES, () => {
    const diagrams = new Int32Array(graph.size);
    for (let input = 1; input < graph.firstGate; input++) diagrams[input] = bdd.variable(input);
    evaluateGates(bdd, graph, graph.cone(holds), diagrams);
    const cases: Map<number, boolean>[] = [];
    for (const path of bdd.paths(diagrams[nodeOf(holds)] ^ (holds & 1))) {
      if (cases.push(new Map(path)) > MOST_CASES) return undefined;
    }
    return cases;
  });
}
