import type { Spec } from '../../contract/spec';
import { FALSE, Graph, inputLiteral, nodeOf, TRUE, type Literal } from '../../logic/graph';
import { Levels } from '../../logic/levels';
import { ZERO } from '../../netlist/circuit';
import { Arithmetic } from '../../proof/arithmetic';
import type { FlatDesign } from './layout';
import { NodeCode, PatchableNetwork } from './network';

export interface CheckedDesign {
  readonly network: PatchableNetwork;
  /** For each bit of the result, the node that is 1 where it differs from the reference. */
  readonly differs: readonly number[];
}

function anyOf(graph: Graph, literals: readonly Literal[]): Literal {
  if (literals.length <= 1) return literals.at(0) ?? FALSE;
  const half = literals.length >> 1;
  return graph.or(anyOf(graph, literals.slice(0, half)), anyOf(graph, literals.slice(half)));
}

/** Puts the spec behind the design as more nodes, so that one value says which vectors fail. */
export function withChecker(design: FlatDesign, spec: Spec): CheckedDesign {
  const { portBits } = design;
  const graph = new Graph(portBits.length);
  const ports = portBits.map((_, bit) => inputLiteral(bit));
  const arithmetic = new Arithmetic(graph, ports, new Levels(graph, []));
  const expected = arithmetic.bits(spec.right, spec.width);
  const differences = arithmetic
    .bits(spec.left, spec.width)
    .map((bit, column) => graph.xor(bit, expected[column]));
  const applies = spec.when ? arithmetic.holds(spec.when) : TRUE;
  const results = [graph.and(applies, anyOf(graph, differences)), ...differences];

  let next = design.codes.length;
  const shift = next - graph.firstGate;
  const codes = new Int32Array(shift + graph.size + results.length);
  const sources = new Int32Array(codes.length * 2);
  codes.set(design.codes);
  sources.set(design.sources);
  const nodeFor = (literal: Literal): number => {
    const node = nodeOf(literal);
    if (node === 0) return ZERO;
    return node < graph.firstGate ? portBits[node - 1] : shift + node;
  };
  const add = (code: number, left: Literal, right: Literal): number => {
    codes[next] = code | ((left & 1) * NodeCode.InvertLeft) | ((right & 1) * NodeCode.InvertRight);
    sources[next * 2] = nodeFor(left);
    sources[next * 2 + 1] = nodeFor(right);
    return next++;
  };
  for (let node = graph.firstGate; node < graph.size; node++)
    add(graph.isAnd(node) ? NodeCode.And : NodeCode.Xor, graph.left(node), graph.right(node));
  const [wrong, ...differs] = results.map((literal) => add(NodeCode.Buffer, literal, FALSE));
  return { network: new PatchableNetwork(codes, sources, design.inputs, wrong), differs };
}
