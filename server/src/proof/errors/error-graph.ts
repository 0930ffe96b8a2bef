import { isSigned, wordsIn, type Condition, type Expression, type Spec } from '../../contract/spec';
import { graphOf } from '../../logic/from-circuit';
import { FALSE, not, TRUE, type Graph, type Literal } from '../../logic/graph';
import { Levels } from '../../logic/levels';
import type { Circuit } from '../../netlist/circuit';
import type { Miter } from '../../simulation/simd/simulator';
import { Arithmetic } from '../arithmetic';

/** A miter that also says how wrong the design is. Numbers start at the least significant bit. */
export interface ErrorGraph extends Miter {
  /** The absolute error, or 0 where the spec's condition does not hold. */
  readonly error: readonly Literal[];
  /** The magnitude of the expected result. */
  readonly size: readonly Literal[];
  readonly applies: Literal;
  /** The spec applies and the expected result is not 0, so there is a relative error. */
  readonly hasSize: Literal;
  /** An `x` reaches the result. */
  readonly unknown: Literal;
}

/** Negation inverts the bits above the lowest 1. */
function negatedIf(graph: Graph, negative: Literal, bits: readonly Literal[]): Literal[] {
  let inverts = FALSE;
  return bits.map((bit) => {
    const result = graph.xor(bit, inverts);
    inverts = graph.or(inverts, graph.and(negative, bit));
    return result;
  });
}

function distance(graph: Graph, xs: Literal[], ys: Literal[], signed: boolean): Literal[] {
  let borrow = FALSE;
  const difference = xs.map((x, column) => {
    const differs = graph.xor(x, ys[column]);
    const bit = graph.xor(differs, borrow);
    const isLess = signed && column === xs.length - 1 ? x : ys[column];
    borrow = graph.or(graph.and(differs, isLess), graph.and(not(differs), borrow));
    return bit;
  });
  return negatedIf(graph, borrow, difference);
}

export function errorGraphOf(
  circuit: Circuit,
  spec: Spec,
  swept: readonly number[] = [],
): ErrorGraph {
  const { graph, value, unknown: unknownBits } = graphOf(circuit);
  const levels = new Levels(graph, swept);
  const arithmetic = new Arithmetic(graph, value, levels);
  const any = (literals: readonly Literal[]): Literal =>
    literals.reduce((some, literal) => graph.or(some, literal), FALSE);
  const unknownIn = (node?: Expression | Condition): Literal =>
    any(wordsIn(node).flatMap(({ bits }) => bits.map((bit) => unknownBits[bit])));

  const signed = isSigned(spec);
  const actual = arithmetic.bits(spec.left, spec.width);
  const expected = arithmetic.bits(spec.right, spec.width);
  const applies = spec.when ? arithmetic.holds(spec.when) : TRUE;
  const error = distance(graph, actual, expected, signed).map((bit) => graph.and(applies, bit));
  const unknownResult = graph.or(unknownIn(spec.left), unknownIn(spec.right));
  const unknown = graph.or(graph.and(applies, unknownResult), unknownIn(spec.when));
  return {
    graph,
    swept,
    levels,
    wrong: any([...error, unknown]),
    error,
    size: negatedIf(graph, signed ? expected[spec.width - 1] : FALSE, expected),
    applies,
    hasSize: graph.and(applies, any(expected)),
    unknown,
  };
}
