// A node is linear if flipping it always moves the result by one weight. Partial-product bits and
// the sums and carries of counters are; the nodes inside a cell are not. This is a guess from
// simulation that only steers the proof: a wrong one costs time and never soundness.
import TinyQueue from 'tinyqueue';
import { lanes } from '../cells/formula';
import { columnOf } from '../logic/column-sum';
import type { Cone } from '../logic/cone';
import { evaluateGates, LANES } from '../logic/evaluate';
import { nodeOf, type Literal } from '../logic/graph';
import type { Polynomial } from '../logic/polynomial';
import { Partition } from './partition';

/** For each batch of vectors, how many random words are ORed (or, if negative, ANDed) into an input. */
const DENSITIES = [1, 1, 2, 1, 3, -2, 2, 4];
/** A flip that disturbs more gates than this is not a cell's input. */
const MOST_DISTURBED = 3000;

function simulate(
  { graph, gates }: Cone,
  free: ReadonlyMap<number, Literal>,
  density: number,
  random: () => number,
): Int32Array {
  const values = new Int32Array(graph.size);
  const inputs = Array.from({ length: graph.inputs }, (_, input) => input + 1);
  for (const node of new Set([...inputs, ...free.keys()])) {
    for (let count = 0; count < Math.abs(density); count++) values[node] |= random();
    const isInverted = ((free.get(node) ?? 0) & 1) === 1;
    if (density < 0 !== isInverted) values[node] = ~values[node];
  }
  evaluateGates(
    lanes,
    graph,
    free.size > 0 ? gates.filter((gate) => !free.has(gate)) : gates,
    values,
  );
  return values;
}

/** `value` is `odd` · 2^`column`, of which the low 32 bits are enough for comparing. */
interface Weight {
  readonly value: bigint;
  readonly column: number;
  readonly odd: number;
}

function weightOf(value: bigint): Weight {
  const column = columnOf(value);
  return { value, column, odd: Number(BigInt.asIntN(32, value >> BigInt(column))) };
}

interface Move {
  readonly node: number;
  readonly weight: Weight;
}

class Flipper {
  /** What each linear node adds to the result, through all paths. */
  readonly totalWeight: (Weight | undefined)[];
  private readonly blocks: Partition;
  private readonly pending = new TinyQueue<number>([], (a, b) => a - b);
  private readonly effects = new Int32Array(LANES);
  /** The lanes in which each node has changed, valid where `seenIn` is this trial. */
  private readonly change: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly blockSeenIn: Int32Array;
  /** For a linear node, the node whose flips must be followed through it. */
  private readonly openFor: Int32Array;
  private trial = 0;
  private start = 0;

  constructor(
    private readonly cone: Cone,
    private readonly width: number,
    private readonly outputWeight: ReadonlyMap<number, Weight>,
    /** How many more linear nodes a flip is followed through, before it is judged not to be linear. */
    private readonly deeper: number,
  ) {
    const { size } = cone.graph;
    this.totalWeight = new Array<Weight | undefined>(size).fill(undefined);
    this.blocks = new Partition(size);
    this.change = new Int32Array(size);
    this.seenIn = new Int32Array(size);
    this.blockSeenIn = new Int32Array(size);
    this.openFor = new Int32Array(size);
  }

  /** The node's readers must have been classified. */
  classify(node: number, batches: readonly Int32Array[]): void {
    this.start = node;
    let weight = 0n;
    for (const values of batches) {
      const found = this.effectIn(values, weight);
      if (found === 0n) {
        for (const reader of this.cone.readers(node)) this.blocks.join(node, reader);
        return;
      }
      weight = found;
    }
    this.totalWeight[node] = weightOf(weight);
  }

  /** 0 where the lanes disagree with each other, or with the weight that is `known`. */
  private effectIn(values: Int32Array, known: bigint): bigint {
    for (let depth = 0; ; depth++) {
      let moves = this.flip(values);
      while (this.openReconverging(moves)) moves = this.flip(values);
      const found = this.commonEffect(moves, values);
      if (found !== 0n && (known === 0n || found === known)) return found;
      if (depth === this.deeper) return 0n;
      for (const { node } of moves) this.openFor[node] = this.start;
    }
  }

  /** A change is followed only as far as the next linear nodes, whose weights stand for the rest. */
  private stopsAt(node: number): boolean {
    return this.totalWeight[node] !== undefined && this.openFor[node] !== this.start;
  }

  private read(literal: Literal, values: Int32Array): number {
    const node = nodeOf(literal);
    const hasChanged = this.seenIn[node] === this.trial && !this.stopsAt(node);
    return values[node] ^ -(literal & 1) ^ (hasChanged ? this.change[node] : 0);
  }

  private flip(values: Int32Array): Move[] {
    const { cone, pending, seenIn, change, start } = this;
    const moves: Move[] = [];
    const trial = ++this.trial;
    seenIn[start] = trial;
    for (
      let node: number | undefined = start, count = 0;
      node !== undefined;
      node = pending.pop()
    ) {
      if (count > MOST_DISTURBED) {
        moves.length = 0;
        continue;
      }
      const left = this.read(cone.graph.left(node), values);
      const right = this.read(cone.graph.right(node), values);
      change[node] =
        node === start ? -1 : values[node] ^ (cone.graph.isAnd(node) ? left & right : left ^ right);
      this.blockSeenIn[this.blocks.find(node)] = trial;
      if (change[node] === 0) continue;
      const stops = this.stopsAt(node);
      const weight = stops ? this.totalWeight[node] : this.outputWeight.get(node);
      if (weight) moves.push({ node, weight });
      for (let index = stops ? -1 : cone.readerCount(node) - 1; index >= 0; index--) {
        const reader = cone.reader(node, index);
        if (seenIn[reader] === trial) continue;
        seenIn[reader] = trial;
        pending.push(reader);
        count++;
      }
    }
    return moves;
  }

  /** Weights do not add up where a linear node feeds a block that the flip also reaches another way. */
  private openReconverging(moves: readonly Move[]): boolean {
    const { cone } = this;
    let opened = false;
    for (const { node } of moves) {
      for (let index = 0; index < cone.readerCount(node) && this.stopsAt(node); index++) {
        if (this.blockSeenIn[this.blocks.find(cone.reader(node, index))] !== this.trial) continue;
        this.openFor[node] = this.start;
        opened = true;
      }
    }
    return opened;
  }

  /** What raising the node from 0 to 1 adds in every lane, or 0 if the lanes disagree. */
  private commonEffect(moves: readonly Move[], values: Int32Array): bigint {
    const { effects } = this;
    let lowest = this.width;
    for (const { weight } of moves) lowest = Math.min(lowest, weight.column);
    effects.fill(0);
    let exact = 0n;
    for (const { node, weight } of moves) {
      const falls = values[node] ^ values[this.start];
      const step = weight.column - lowest < 32 ? weight.odd << (weight.column - lowest) : 0;
      for (let rest = this.change[node]; rest !== 0; rest &= rest - 1) {
        effects[31 - Math.clz32(rest & -rest)] += falls & rest & -rest ? -step : step;
      }
      if (this.change[node] & 1) exact += falls & 1 ? -weight.value : weight.value;
    }
    const beyondTop = Math.min(31, Math.max(0, 32 - (this.width - lowest)));
    for (let lane = 1; lane < LANES; lane++)
      if ((effects[lane] - effects[0]) << beyondTop !== 0) return 0n;
    return BigInt.asIntN(this.width, exact);
  }
}

/**
 * 1 for each linear node. The result is the part of the polynomial that is a sum of gates. `free`
 * literals are simulated as inputs: one that is seldom 1 would make its cells look simpler than they are.
 */
export function* findLinearNodes(
  cone: Cone,
  polynomial: Polynomial,
  random: () => number,
  { free = new Map(), deeper }: { free?: ReadonlyMap<number, Literal>; deeper: number },
): Generator<number, Uint8Array> {
  const { graph, gates } = cone;
  const outputs = polynomial
    .terms()
    .filter(({ monomial }) => monomial.length === 1 && monomial[0] >= graph.firstGate);
  const flipper = new Flipper(
    cone,
    polynomial.width,
    new Map(outputs.map(({ monomial, coefficient }) => [monomial[0], weightOf(coefficient)])),
    deeper,
  );
  const batches = DENSITIES.map((density) => simulate(cone, free, density, random));
  for (let index = gates.length - 1; index >= 0; index--) {
    flipper.classify(gates[index], batches);
    if (index % 256 === 0) yield 0;
  }
  for (let input = 1; input < graph.firstGate; input++) flipper.classify(input, batches);
  return Uint8Array.from(flipper.totalWeight, (weight) => Number(weight !== undefined));
}
