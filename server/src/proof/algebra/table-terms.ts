import { lanes } from '../../cells/formula';
import { countingLanes } from '../../common/bits';
import { remembered } from '../../common/memo';
import type { Cone } from '../../logic/cone';
import { evaluateGates } from '../../logic/evaluate';
import type { Term } from '../../logic/polynomial';

const MOST_LEAVES = 13;
const MOST_GATES = 4000;

/** A term whose monomial is a set of leaves, one bit each. */
type Pattern = readonly [leaves: number, coefficient: bigint];

/** The Möbius transform. */
function patternsOf(table: readonly number[], leaves: number): Pattern[] {
  const coefficients = Int32Array.from(
    { length: 1 << leaves },
    (_, row) => (table[row >> 5] >>> (row & 31)) & 1,
  );
  for (let leaf = 1; leaf < coefficients.length; leaf <<= 1) {
    for (let row = 0; row < coefficients.length; row++)
      if (row & leaf) coefficients[row] -= coefficients[row ^ leaf];
  }
  return [...coefficients.entries()]
    .filter(([, value]) => value !== 0)
    .map(([row, value]) => [row, BigInt(value)]);
}

/** Gives a partial-product bit in one step, without the many terms that would cancel on the way. */
export class TruthTables {
  private readonly known = new Map<string, Pattern[]>();
  private readonly values: Int32Array;

  constructor(
    private readonly cone: Cone,
    private readonly isLeaf: Uint8Array,
  ) {
    this.values = new Int32Array(cone.graph.size);
  }

  /** Undefined where the gate depends on too many leaves, or on fewer gates than `leastGates`. */
  termsOf(root: number, leastGates: number): Term[] | undefined {
    const reached = new Set([root]);
    const [gates, leaves]: number[][] = [[], []];
    for (const node of reached) {
      if (this.isLeaf[node]) leaves.push(node);
      else gates.push(node);
      if (leaves.length > MOST_LEAVES || gates.length > MOST_GATES) return undefined;
      if (!this.isLeaf[node]) for (const operand of this.cone.operands(node)) reached.add(operand);
    }
    if (gates.length < leastGates) return undefined;
    for (const nodes of [gates, leaves]) nodes.sort((a, b) => a - b);
    const table = Array.from({ length: Math.ceil(2 ** leaves.length / 32) }, (_, word) => {
      leaves.forEach((leaf, index) => (this.values[leaf] = countingLanes(index, word)));
      evaluateGates(lanes, this.cone.graph, gates, this.values);
      return this.values[root];
    });
    return remembered(this.known, `${leaves.length} ${table.join()}`, () =>
      patternsOf(table, leaves.length),
    ).map(([chosen, coefficient]) => ({
      monomial: leaves.filter((_, index) => (chosen >> index) & 1),
      coefficient,
    }));
  }
}
