// Prefix, skip and select adders explode when they are rewritten gate by gate. So the sum that one
// computes is read off by simulation, proved with decision diagrams, and put in its place.
import { lanes } from '../../cells/formula';
import { Bdd } from '../../logic/bdd';
import { columnOf, ColumnSum } from '../../logic/column-sum';
import type { Cone } from '../../logic/cone';
import { evaluateGates } from '../../logic/evaluate';
import { scaled, type Polynomial, type Term } from '../../logic/polynomial';
import { NodeKind, type Blocks } from '../../structure/blocks';
import { guessSum, type Region } from '../../structure/sums';

const MOST_BDD_NODES = 4_000_000;
const BDD_NODES_PER_GATE = 2000;
const MOST_LEAVES = 3000;
const MOST_ATTEMPTS = 8;
const TRIAL_BATCHES = 4;

export class AdderRemover {
  private readonly values: Int32Array;

  constructor(
    private readonly cone: Cone,
    private readonly blocks: Blocks,
    private readonly polynomial: Polynomial,
    private readonly isDone: Uint8Array,
    private readonly random: () => number,
  ) {
    this.values = new Int32Array(cone.graph.size);
  }

  /** Takes the group out of the polynomial if it can, reaching deeper in the columns where it is no plain sum. */
  *remove(group: readonly number[]): Generator<number> {
    const gates = new Set(group.filter((gate) => !this.isDone[gate]));
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const region = this.regionOf(gates);
      if (region.terms.length === 0 || region.leaves.length > MOST_LEAVES) return;
      const sum = guessSum(this.cone.graph, region, this.polynomial.width, this.values);
      const difference = [...sum, ...scaled(region.terms, -1n)];
      const columns = new ColumnSum(difference, this.polynomial.width);
      const wrong =
        this.wrongColumnsInTrials(region, columns) ?? this.wrongColumns(region, sum, columns);
      if (wrong?.size === 0) {
        for (const { monomial, coefficient } of difference)
          this.polynomial.add(monomial, coefficient);
        return;
      }
      if (!wrong || !this.deepen(gates, sum, wrong)) return;
      yield 0;
    }
  }

  /** Widens the gates until they are whole cells, and nothing that is still to come reads them or their inputs. */
  private regionOf(gates: Set<number>): Region {
    const { kind } = this.blocks;
    const terms = new Set<Term>();
    const nodes = new Set(gates);
    for (const node of nodes) {
      if (kind[node] === NodeKind.Early && !gates.has(node)) continue;
      if (kind[node] === NodeKind.Inner) gates.add(node);
      for (const reader of this.cone.readers(node)) {
        if (this.isDone[reader] || gates.has(reader)) continue;
        gates.add(reader);
        // Going to the back of the set has it visited again, now as a gate.
        nodes.delete(reader);
        nodes.add(reader);
      }
      const isGate = gates.has(node);
      if (isGate) for (const operand of this.cone.operands(node)) nodes.add(operand);
      // Gates that were rewritten earlier may have left products of the leaves, for these gates to cancel.
      for (const term of this.polynomial.termsWith(node)) {
        if (!isGate && term.monomial.length === 1) continue;
        terms.add(term);
        for (const other of term.monomial) nodes.add(other);
      }
    }
    return {
      gates: Int32Array.from(gates).sort(),
      leaves: [...nodes].filter((node) => !gates.has(node)),
      terms: [...terms],
    };
  }

  /** For each random vector that shows a difference, the lowest column in which it does. */
  private wrongColumnsInTrials(
    { gates, leaves }: Region,
    difference: ColumnSum,
  ): Set<number> | undefined {
    const wrong = new Set<number>();
    for (let batch = 0; batch < TRIAL_BATCHES; batch++) {
      for (const leaf of leaves) this.values[leaf] = this.random();
      evaluateGates(lanes, this.cone.graph, gates, this.values);
      let failed = 0;
      [...difference.bits(lanes, this.values)].forEach((word, column) => {
        if (word & ~failed) wrong.add(column);
        failed |= word;
      });
    }
    return wrong.size > 0 ? wrong : undefined;
  }

  /** Exact: empty only if the difference is 0 for all values of the leaves. Undefined if that is too hard to tell. */
  private wrongColumns(
    { gates }: Region,
    sum: readonly Term[],
    difference: ColumnSum,
  ): Set<number> | undefined {
    const bdd = new Bdd();
    return bdd.within(Math.min(MOST_BDD_NODES, gates.length * BDD_NODES_PER_GATE), () => {
      const heaviestFirst = this.leafColumns(sum).sort((a, b) => b.column - a.column);
      heaviestFirst.forEach(({ leaf }, level) => (this.values[leaf] = bdd.variable(level)));
      evaluateGates(bdd, this.cone.graph, gates, this.values);
      let column = 0;
      for (const bit of difference.bits(bdd, this.values)) {
        if (bit !== 0) return new Set([column]);
        column++;
      }
      return new Set<number>();
    });
  }

  private leafColumns(sum: readonly Term[]): { leaf: number; column: number }[] {
    return sum.slice(1).map(({ monomial, coefficient }) => ({
      leaf: monomial[0],
      column: coefficient === 0n ? this.polynomial.width - 1 : columnOf(coefficient),
    }));
  }

  /** False where there is nothing to add. */
  private deepen(gates: Set<number>, sum: readonly Term[], wrong: ReadonlySet<number>): boolean {
    const { size } = gates;
    for (const { leaf, column } of this.leafColumns(sum)) {
      if (!wrong.has(column) && !wrong.has(column + 1)) continue;
      if (leaf >= this.cone.graph.firstGate && this.blocks.kind[leaf] !== NodeKind.Early)
        gates.add(leaf);
    }
    return gates.size > size;
  }
}
