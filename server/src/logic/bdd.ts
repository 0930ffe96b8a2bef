import type { XorAndAlgebra } from './evaluate';

/** One object serves every throw, as a stack trace would cost more than most operations. */
const TOO_MANY_NODES = new Error('Too many nodes.');

/** Work that makes few new nodes can still take very long, and nothing interrupts it. */
const STEPS_PER_NODE = 2;
const LEAF_LEVEL = 0x7fffffff;

function mix(a: number, b: number, c: number): number {
  const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}

/**
 * Reduced ordered binary decision diagrams. An edge is twice a node's number, plus one if it is
 * inverted; a low edge never is. Level 0 is at the root. Nothing is ever freed.
 */
export class Bdd implements XorAndAlgebra {
  readonly one = 1;
  /** Level, low edge and high edge of each node. */
  private nodes = new Int32Array(3 * 256);
  size = 1;
  private mostNodes = 0;
  private stepsLeft = 0;
  private unique = new Int32Array(512);
  /** Two operands and their result. The smaller comes first for AND and last for XOR. */
  private computed = new Int32Array(3 * 512);

  constructor() {
    this.nodes[0] = LEAF_LEVEL;
  }

  /** All work goes through here. Undefined where it needs more new nodes than that. */
  within<Result>(newNodes: number, work: () => Result): Result | undefined {
    this.mostNodes = this.size + newNodes;
    this.stepsLeft = newNodes * STEPS_PER_NODE;
    try {
      return work();
    } catch (error) {
      if (error === TOO_MANY_NODES) return undefined;
      throw error;
    }
  }

  variable(level: number): number {
    return this.node(level, 0, 1);
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a === 0 || a === (b ^ 1)) return 0;
    return a === 1 || a === b ? b : this.apply(a, b);
  }

  xor(a: number, b: number): number {
    const inversion = (a ^ b) & 1;
    const later = Math.max(a, b) & ~1;
    const earlier = Math.min(a, b) & ~1;
    if (later === earlier) return inversion;
    return (earlier === 0 ? later : this.apply(later, earlier)) ^ inversion;
  }

  /** Each way to make a function true, as levels with their values. Those with more zeros come first. */
  *paths(edge: number): Generator<[level: number, value: boolean][]> {
    if (edge === 1) yield [];
    if (edge <= 1) return;
    const level = this.levelOf(edge);
    for (const value of [0, 1]) {
      for (const rest of this.paths(this.cofactor(edge, level, value)))
        yield [[level, value === 1], ...rest];
    }
  }

  private levelOf(edge: number): number {
    return this.nodes[3 * (edge >> 1)];
  }

  private cofactor(edge: number, level: number, value: number): number {
    const at = 3 * (edge >> 1);
    return this.nodes[at] === level ? this.nodes[at + 1 + value] ^ (edge & 1) : edge;
  }

  private apply(a: number, b: number): number {
    const hash = mix(a, b, 0);
    let at = 3 * (hash & (this.unique.length - 1));
    if (this.computed[at] === a && this.computed[at + 1] === b) return this.computed[at + 2];
    if (--this.stepsLeft < 0) throw TOO_MANY_NODES;
    const level = Math.min(this.levelOf(a), this.levelOf(b));
    const [a0, b0] = [this.cofactor(a, level, 0), this.cofactor(b, level, 0)];
    const [a1, b1] = [this.cofactor(a, level, 1), this.cofactor(b, level, 1)];
    const result =
      a < b
        ? this.node(level, this.and(a0, b0), this.and(a1, b1))
        : this.node(level, this.xor(a0, b0), this.xor(a1, b1));
    at = 3 * (hash & (this.unique.length - 1));
    this.computed[at] = a;
    this.computed[at + 1] = b;
    this.computed[at + 2] = result;
    return result;
  }

  private node(level: number, low: number, high: number): number {
    if (low === high) return low;
    if (low & 1) return this.node(level, low ^ 1, high ^ 1) ^ 1;
    if (3 * this.size === this.nodes.length) this.grow();
    const slot = this.slotOf(level, low, high);
    if (this.unique[slot] === 0) {
      if (this.size >= this.mostNodes) throw TOO_MANY_NODES;
      this.nodes[3 * this.size] = level;
      this.nodes[3 * this.size + 1] = low;
      this.nodes[3 * this.size + 2] = high;
      this.unique[slot] = this.size++;
    }
    return 2 * this.unique[slot];
  }

  private slotOf(level: number, low: number, high: number): number {
    const { nodes, unique } = this;
    for (let slot = mix(low, high, level); ; slot++) {
      slot &= unique.length - 1;
      const at = 3 * unique[slot];
      if (at === 0 || (nodes[at] === level && nodes[at + 1] === low && nodes[at + 2] === high))
        return slot;
    }
  }

  private grow(): void {
    const nodes = new Int32Array(this.nodes.length * 4);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.unique = new Int32Array(this.unique.length * 4);
    this.computed = new Int32Array(3 * this.unique.length);
    for (let node = 1; node < this.size; node++) {
      this.unique[this.slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }
}
