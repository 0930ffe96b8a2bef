import { wordsIn, type Condition, type Expression, type Spec } from '../contract/spec';
import { graphOf } from '../logic/from-circuit';
import { FALSE, TRUE, type Literal } from '../logic/graph';
import { Levels } from '../logic/levels';
import type { Circuit } from '../netlist/circuit';
import type { Miter } from '../simulation/simd/simulator';
import { Arithmetic } from './arithmetic';

export function miterOf(circuit: Circuit, spec: Spec, swept: readonly number[] = []): Miter {
  const { graph, value, unknown } = graphOf(circuit);
  const levels = new Levels(graph, swept);
  const arithmetic = new Arithmetic(graph, value, levels);
  const any = (literals: Literal[]): Literal =>
    literals
      .sort((x, y) => levels.of(y) - levels.of(x))
      .reduce((some, literal) => graph.or(some, literal), FALSE);
  const unknownIn = (node?: Expression | Condition): Literal[] =>
    wordsIn(node).flatMap(({ bits }) => bits.map((bit) => unknown[bit]));

  const actual = arithmetic.bits(spec.left, spec.width);
  const expected = arithmetic.bits(spec.right, spec.width);
  const differs = any([
    ...actual.map((bit, column) => graph.xor(bit, expected[column])),
    ...unknownIn(spec.left),
    ...unknownIn(spec.right),
  ]);
  const applies = spec.when ? arithmetic.holds(spec.when) : TRUE;
  const wrong = any([graph.and(applies, differs), ...unknownIn(spec.when)]);
  return { graph, wrong, swept, levels };
}
