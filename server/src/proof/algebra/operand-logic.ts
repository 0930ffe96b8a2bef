// Logic on one operand alone, such as a negator or the 3A adder of radix-8 Booth, has long carry
// chains but small decision diagrams. It is left for last, and never rewritten.
import { remembered } from '../../common/memo';
import { Bdd } from '../../logic/bdd';
import { ColumnSum } from '../../logic/column-sum';
import type { Cone } from '../../logic/cone';
import { evaluateGates } from '../../logic/evaluate';
import { product, scaled, type Monomial, type Polynomial, type Term } from '../../logic/polynomial';
import { NodeKind, type Blocks } from '../../structure/blocks';
import { guessSum } from '../../structure/sums';

/** A recoder reads no more bits than this. */
const NARROW = 6;
const MOST_BDD_NODES = 2_000_000;

export interface OperandLogic {
  /** Least significant first. */
  readonly inputs: readonly number[];
  readonly gates: readonly number[];
}

function logicOn(
  cone: Cone,
  { kind }: Blocks,
  inputs: readonly number[],
): OperandLogic & { widest: number } {
  const support = new Map(inputs.map((input, index) => [input, 1n << BigInt(index)]));
  const gates: number[] = [];
  let widest = 0;
  for (const gate of cone.gates) {
    if (kind[gate] !== NodeKind.Early) continue;
    const [left, right] = cone.operands(gate).map((operand) => support.get(operand));
    if (left === undefined || right === undefined) continue;
    support.set(gate, left | right);
    gates.push(gate);
    widest = Math.max(widest, (left | right).toString(2).replaceAll('0', '').length);
  }
  return { inputs, gates, widest };
}

/** Of each operand that has any, the widest first. */
export function findOperandLogic(
  cone: Cone,
  blocks: Blocks,
  operands: readonly (readonly number[])[],
): OperandLogic[] {
  return operands
    .map((inputs) => logicOn(cone, blocks, inputs))
    .filter(({ widest }) => widest > NARROW)
    .sort((a, b) => b.widest - a.widest);
}

/** The polynomial as a sum of products of other nodes, each with a factor in the operand's own. */
function factorsOf(
  polynomial: Polynomial,
  { inputs, gates }: OperandLogic,
): { others: Monomial; terms: Term[] }[] {
  const own = new Set([...inputs, ...gates]);
  const factors = new Map<string, { others: Monomial; terms: Term[] }>();
  for (const { monomial, coefficient } of polynomial.terms()) {
    const others = monomial.filter((node) => !own.has(node));
    const { terms } = remembered(factors, others.join(), () => ({ others, terms: [] }));
    terms.push({ monomial: monomial.filter((node) => own.has(node)), coefficient });
  }
  return [...factors.values()];
}

/** The heaviest input is at level 0. */
function diagramsOf(bdd: Bdd, { graph }: Cone, { inputs, gates }: OperandLogic): Int32Array {
  const values = new Int32Array(graph.size);
  inputs.toReversed().forEach((input, level) => (values[input] = bdd.variable(level)));
  evaluateGates(bdd, graph, gates, values);
  return values;
}

/**
 * Takes an operand's logic out of the polynomial, where each factor in it is a weighted sum of the
 * operand's bits, as a negated operand is. False, with the polynomial's value unchanged, where one is not.
 */
export function linearise(cone: Cone, polynomial: Polynomial, logic: OperandLogic): boolean {
  const { width } = polynomial;
  const scratch = new Int32Array(cone.graph.size);
  const bdd = new Bdd();
  const isDone = bdd.within(MOST_BDD_NODES, () => {
    const diagrams = diagramsOf(bdd, cone, logic);
    for (const { others, terms } of factorsOf(polynomial, logic)) {
      const region = { gates: logic.gates, leaves: logic.inputs, terms };
      const difference = [...guessSum(cone.graph, region, width, scratch), ...scaled(terms, -1n)];
      for (const bit of new ColumnSum(difference, width).bits(bdd, diagrams))
        if (bit !== 0) return false;
      for (const { monomial, coefficient } of difference)
        polynomial.add(product(others, monomial), coefficient);
    }
    return true;
  });
  return isDone === true;
}

/**
 * Decides a polynomial in the inputs and the operand's logic. It is zero only if the factor of each
 * product of other inputs is. Gives the inputs to raise to make it nonzero, null if it is zero,
 * and undefined if that is too hard to tell.
 */
export function decide(
  cone: Cone,
  polynomial: Polynomial,
  logic: OperandLogic,
): Monomial | null | undefined {
  const bdd = new Bdd();
  return bdd.within(MOST_BDD_NODES, () => {
    const values = diagramsOf(bdd, cone, logic);
    const byLevel = logic.inputs.toReversed();
    // Raising the fewest other inputs leaves every other nonzero factor multiplied by 0.
    for (const { others, terms } of factorsOf(polynomial, logic).sort(
      (a, b) => a.others.length - b.others.length,
    )) {
      for (const bit of new ColumnSum(terms, polynomial.width).bits(bdd, values)) {
        for (const path of bdd.paths(bit))
          return [...others, ...path.filter(([, value]) => value).map(([level]) => byLevel[level])];
      }
    }
    return null;
  });
}
