// Replaces gates by their operands, from the outputs back to the inputs. Every step is exact. The
// order decides only whether terms cancel before they multiply: a cell's inner nodes go before its inputs.
import TinyQueue from 'tinyqueue';
import type { Cone } from '../../logic/cone';
import type { Polynomial, Term } from '../../logic/polynomial';
import { NodeKind, NO_GROUP, type Blocks } from '../../structure/blocks';
import { AdderRemover } from './adders';
import { TruthTables } from './table-terms';
import { gateTerms } from './terms';

export class OutOfTerms extends Error {}

export interface RewriterOptions {
  /** Gates that stay in the polynomial, as the inputs do. */
  readonly kept: readonly number[];
  readonly mostTerms: number;
  readonly random: () => number;
}

/** An inner node in more terms than this is weighed against the others before it is replaced. */
const FEW_TERMS = 16;
/** A step that adds more products than this is worth trying to avoid with decision diagrams. */
const SMALL_GROWTH = 8;
/** Logic this large on a few inputs is a ROM, which explodes if it is taken gate by gate. */
const GATES_IN_A_TABLE = 100;
const MOST_PASSED_OVER = 3;
const TERMS_PER_PAUSE = 4096;

const latestFirst = (a: number, b: number): number => b - a;

export class Rewriter {
  private readonly readersLeft: Int32Array;
  private readonly isDone: Uint8Array;
  private readonly isLeaf: Uint8Array;
  // A gate whose readers are all done is in one of these four.
  private readonly inner = new TinyQueue<number>([], latestFirst);
  private readonly linear = new TinyQueue<number>([], latestFirst);
  /** It stands in products that should cancel first. */
  private readonly entangled = new Set<number>();
  /** By group, until that has been tried as a whole. */
  private readonly waiting = new Map<number, number[]>();
  /** For each group, how many readers outside it are not done. */
  private readonly outsideReaders: Int32Array;
  private readonly isTried: Uint8Array;
  private readonly adders: AdderRemover;
  private readonly tables: TruthTables;
  private done = 0;
  private latestEntangled = 0;
  private passedOver = 0;

  constructor(
    private readonly cone: Cone,
    private readonly blocks: Blocks,
    private readonly polynomial: Polynomial,
    private readonly options: RewriterOptions,
  ) {
    const { size, firstGate } = cone.graph;
    this.readersLeft = Int32Array.from({ length: size }, (_, node) => cone.readerCount(node));
    this.isDone = new Uint8Array(size);
    this.isLeaf = new Uint8Array(size).fill(1, 0, firstGate);
    for (const gate of options.kept) this.isLeaf[gate] = 1;
    this.isTried = new Uint8Array(blocks.groups.length);
    this.outsideReaders = Int32Array.from(blocks.groups, (gates, group) =>
      gates.reduce(
        (count, gate) =>
          count + cone.readers(gate).filter((reader) => blocks.groupOf[reader] !== group).length,
        0,
      ),
    );
    this.adders = new AdderRemover(cone, blocks, polynomial, this.isDone, options.random);
    this.tables = new TruthTables(cone, this.isLeaf);
  }

  /** Yields the share of gates done. Throws OutOfTerms. */
  *run(): Generator<number> {
    const { gates } = this.cone;
    for (const gate of gates) if (this.readersLeft[gate] === 0) this.enqueue(gate);
    let work = 0;
    for (;;) {
      const gate = this.nextGate();
      if (gate !== undefined) work += 1 + this.replace(gate);
      else if (this.waiting.size > 0) yield* this.tryGroup(this.nextGroup());
      else if (this.entangled.size > 0) yield* this.replaceCheapest();
      else return;
      if (work < TERMS_PER_PAUSE && gate !== undefined) continue;
      work = 0;
      yield this.done / gates.length;
    }
  }

  private enqueue(gate: number): void {
    if (this.isLeaf[gate]) return;
    const group = this.blocks.groupOf[gate];
    if (group === NO_GROUP || this.isTried[group]) {
      (this.blocks.kind[gate] === NodeKind.Linear ? this.linear : this.inner).push(gate);
    } else if (!this.waiting.get(group)?.push(gate)) {
      this.waiting.set(group, [gate]);
    }
  }

  private isEntangled(gate: number): boolean {
    const kind = this.blocks.kind[gate];
    if (kind === NodeKind.Early) return false;
    const terms = this.polynomial.termsWith(gate);
    return kind === NodeKind.Inner
      ? terms.length > FEW_TERMS
      : terms.some(({ monomial }) => monomial.length > 1);
  }

  private nextGate(): number | undefined {
    const next = (): number | undefined => this.inner.pop() ?? this.linear.pop();
    for (let gate = next(); gate !== undefined; gate = next()) {
      if (!this.isEntangled(gate)) return gate;
      this.entangled.add(gate);
    }
    for (const gate of this.entangled) {
      if (!this.isEntangled(gate) && this.entangled.delete(gate)) return gate;
    }
    return undefined;
  }

  /** One that nothing outside it still reads, unless the groups read each other in a circle. */
  private nextGroup(): number {
    return [...this.waiting.keys()].reduce((best, group) =>
      this.outsideReaders[group] < this.outsideReaders[best] ? group : best,
    );
  }

  private *tryGroup(group: number): Generator<number> {
    yield* this.adders.remove(this.blocks.groups[group]);
    this.isTried[group] = 1;
    for (const gate of this.waiting.get(group) ?? []) this.enqueue(gate);
    this.waiting.delete(group);
  }

  private *replaceCheapest(): Generator<number> {
    const { polynomial } = this;
    const candidates = [...this.entangled]
      .map((gate) => ({ gate, terms: polynomial.termsWith(gate).length }))
      .sort((a, b) => a.terms - b.terms || b.gate - a.gate);
    let [cheapest, least] = [0, Infinity];
    for (const { gate, terms } of candidates) {
      if (least <= 0 || terms > 4 * Math.max(least, SMALL_GROWTH)) break;
      const growth = polynomial.growth(gate, this.replacementOf(gate));
      if (growth < least) [cheapest, least] = [gate, growth];
    }
    // Cheap steps can lead down a chain of half adders while what would cancel them waits above.
    const latest = Math.max(...this.entangled);
    this.passedOver = latest === this.latestEntangled ? this.passedOver + Number(least > 0) : 0;
    this.latestEntangled = latest;
    if (this.passedOver >= MOST_PASSED_OVER) cheapest = latest;
    if (least > SMALL_GROWTH) yield* this.adders.remove([cheapest]);
    this.entangled.delete(cheapest);
    this.replace(cheapest);
  }

  private replacementOf(gate: number): readonly Term[] {
    const { blocks } = this;
    // Beside nodes of the adder tree, it must cancel with its neighbours gate by gate.
    const isAlone = ({ monomial }: Term): boolean =>
      monomial.every((node) => node === gate || blocks.kind[node] === NodeKind.Early);
    if (!blocks.readsOnlyEarly(gate)) return gateTerms(this.cone.graph, gate);
    const leastGates = this.polynomial.termsWith(gate).every(isAlone) ? 2 : GATES_IN_A_TABLE;
    return this.tables.termsOf(gate, leastGates) ?? gateTerms(this.cone.graph, gate);
  }

  /** Returns how many terms that took. */
  private replace(gate: number): number {
    const { cone, blocks, polynomial } = this;
    let work = polynomial.termsWith(gate).length;
    if (work > 0) {
      const replacement = this.replacementOf(gate);
      work *= replacement.length;
      if (polynomial.size + work > this.options.mostTerms) throw new OutOfTerms();
      polynomial.substitute(gate, replacement);
    }
    this.isDone[gate] = 1;
    this.done++;
    for (const operand of cone.operands(gate)) {
      const group = blocks.groupOf[operand];
      if (group !== NO_GROUP && group !== blocks.groupOf[gate]) this.outsideReaders[group]--;
      if (--this.readersLeft[operand] === 0) this.enqueue(operand);
    }
    return work;
  }
}
