import { exert } from '../common/effort';
import { IntList } from '../common/int-list';

/** Twice a node's number, plus one if it is inverted. */
export type Literal = number;
export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

const EFFORT_PER_NODE = 1 / 8;

export const not = (literal: Literal): Literal => literal ^ 1;
export const nodeOf = (literal: Literal): number => literal >> 1;
export const inputLiteral = (input: number): Literal => (input + 1) * 2;

export interface Multiplexer {
  readonly select: Literal;
  readonly high: Literal;
  readonly low: Literal;
}

/**
 * An XOR-AND graph with structural hashing. Node 0 is false, the inputs follow, and every other
 * node comes after its two operands. The order of the operands tells XOR from AND.
 */
export class Graph {
  readonly firstGate: number;
  private readonly operands = new IntList();
  private table = new Int32Array(256);

  /** With `rewrites`, an XOR that is written in AND gates becomes an XOR node. */
  constructor(
    readonly inputs: number,
    private readonly rewrites = true,
  ) {
    this.firstGate = inputs + 1;
    for (let index = 0; index < this.firstGate * 2; index++) this.operands.push(FALSE);
  }

  get size(): number {
    return this.operands.length >> 1;
  }

  left(node: number): Literal {
    return this.operands.items[node * 2];
  }

  right(node: number): Literal {
    return this.operands.items[node * 2 + 1];
  }

  isAnd(node: number): boolean {
    return this.left(node) < this.right(node);
  }

  isXor(node: number): boolean {
    return this.left(node) > this.right(node);
  }

  and(x: Literal, y: Literal): Literal {
    for (;;) {
      if (x > y) [x, y] = [y, x];
      if (x === FALSE || x === not(y)) return FALSE;
      if (x === TRUE || x === y) return y;
      if (!this.rewrites) return this.intern(x, y);
      if (!this.isNand(y)) break;
      // x & ~(x & z) is x & ~z, which uncovers the XOR in four NAND gates.
      if (this.left(nodeOf(y)) === x) y = not(this.right(nodeOf(y)));
      else if (this.right(nodeOf(y)) === x) y = not(this.left(nodeOf(y)));
      else break;
    }
    const choice = this.choiceOf(x, y);
    if (choice && choice.high === not(choice.low)) return this.xor(choice.select, choice.low);
    return this.intern(x, y);
  }

  or(x: Literal, y: Literal): Literal {
    return not(this.and(not(x), not(y)));
  }

  xor(x: Literal, y: Literal): Literal {
    const inversion = (x ^ y) & 1;
    const later = Math.max(x, y) & ~1;
    const earlier = Math.min(x, y) & ~1;
    if (later === earlier) return inversion;
    return (earlier === FALSE ? later : this.intern(later, earlier)) ^ inversion;
  }

  /** The multiplexer that the node computes, if it is built as one. */
  multiplexer(node: number): Multiplexer | undefined {
    return this.isAnd(node) ? this.choiceOf(this.left(node), this.right(node)) : undefined;
  }

  /** The gates that the roots depend on, depth first, so that a value is made close to its use. */
  cone(...roots: Literal[]): Int32Array {
    const order = new IntList();
    const done = new Uint8Array(this.size).fill(1, 0, this.firstGate);
    const stack = roots.map(nodeOf).reverse();
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const left = nodeOf(this.left(node));
      const right = nodeOf(this.right(node));
      if (!done[left]) stack.push(left);
      else if (!done[right]) stack.push(right);
      else {
        if (!done[node]) order.push(node);
        done[node] = 1;
        stack.pop();
      }
    }
    return order.toArray();
  }

  /** With two FALSE operands, the node is neither AND nor XOR, and stands for a further input. */
  protected append(left: Literal, right: Literal): number {
    exert(EFFORT_PER_NODE);
    this.operands.push(left);
    this.operands.push(right);
    return this.size - 1;
  }

  private isNand(literal: Literal): boolean {
    return (literal & 1) === 1 && this.isAnd(nodeOf(literal));
  }

  /** Reads ~(s & t) & ~(~s & e) as s ? ~t : ~e. */
  private choiceOf(x: Literal, y: Literal): Multiplexer | undefined {
    if (!this.isNand(x) || !this.isNand(y)) return undefined;
    const { items } = this.operands;
    for (let first = x - 1; first <= x; first++) {
      for (let second = y - 1; second <= y; second++) {
        if (items[first] !== not(items[second])) continue;
        return { select: items[first], high: not(items[first ^ 1]), low: not(items[second ^ 1]) };
      }
    }
    return undefined;
  }

  private intern(left: Literal, right: Literal): Literal {
    if (this.size * 2 > this.table.length) this.rehash();
    const slot = this.slotOf(left, right);
    return (this.table[slot] ||= this.append(left, right)) * 2;
  }

  private slotOf(left: Literal, right: Literal): number {
    const mask = this.table.length - 1;
    const hash = Math.imul(left, 0x9e3779b1) ^ Math.imul(right, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = this.table[slot];
      if (node === 0 || (this.left(node) === left && this.right(node) === right)) return slot;
    }
  }

  private rehash(): void {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(this.size * 4)));
    for (let node = this.firstGate; node < this.size; node++) {
      this.table[this.slotOf(this.left(node), this.right(node))] = node;
    }
  }
}
