import { lanes } from '../cells/formula';
import { ColumnSum } from '../logic/column-sum';
import { evaluateGates, LANES } from '../logic/evaluate';
import type { Graph } from '../logic/graph';
import { constantTerms, type Term } from '../logic/polynomial';

/** Some gates, what they read, and the part of the polynomial that depends on them. */
export interface Region {
  readonly gates: Iterable<number> & { readonly length: number };
  readonly leaves: readonly number[];
  readonly terms: readonly Term[];
}

/** The constant, then each leaf with its weight: lane 0 has all leaves low, and each other lane raises one. `values` is scratch space. */
export function guessSum(
  graph: Graph,
  { gates, leaves, terms }: Region,
  width: number,
  values: Int32Array,
): Term[] {
  const columns = new ColumnSum(terms, width);
  const weighted: Term[] = [];
  let constant = 0n;
  for (let first = 0; first < leaves.length; first += LANES - 1) {
    const raised = leaves.slice(first, first + LANES - 1);
    for (const leaf of leaves) values[leaf] = 0;
    raised.forEach((leaf, index) => (values[leaf] = 2 << index));
    evaluateGates(lanes, graph, gates, values);
    const bits = [...columns.bits(lanes, values)].reverse();
    const valueIn = (lane: number): bigint =>
      BigInt(`0b${bits.map((word) => (word >>> lane) & 1).join('')}`);
    constant = valueIn(0);
    raised.forEach((leaf, index) =>
      weighted.push({ monomial: [leaf], coefficient: valueIn(index + 1) - constant }),
    );
  }
  return [...constantTerms(constant), ...weighted];
}
