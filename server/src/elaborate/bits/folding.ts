import { Op } from '../../cells/patterns';
import { FIRST_NODE, Flag, ONE, X, Z, ZERO, type LogicGraph } from './graph';

const isUnknown = (node: number): boolean => node === X || node === Z;

/** Builds the expansion of word-level code: constants fold, and equal operators are shared. */
export class FoldingLogic {
  private table = new Int32Array(16);
  private entries = 0;

  constructor(readonly graph: LogicGraph) {}

  not(a: number): number {
    if (a < FIRST_NODE) return isUnknown(a) ? X : a ^ 1;
    const { op, left, flags } = this.graph;
    if (op.items[a] === Op.Not && flags.items[a] === Flag.Estimated) return left.items[a];
    return this.shared(Op.Not, a, ZERO);
  }

  and(a: number, b: number): number {
    return this.dominated(Op.And, ZERO, Math.min(a, b), Math.max(a, b));
  }

  or(a: number, b: number): number {
    return this.dominated(Op.Or, ONE, Math.min(a, b), Math.max(a, b));
  }

  xor(a: number, b: number): number {
    if (a > b) return this.xor(b, a);
    if (isUnknown(a) || isUnknown(b)) return X;
    if (a <= ONE) return a === ZERO ? b : this.not(b);
    return this.shared(Op.Xor, a, b);
  }

  apply(op: Op, a: number, b: number): number {
    if (op === Op.Not) return this.not(a);
    if (op === Op.Xor) return this.xor(a, b);
    return op === Op.And ? this.and(a, b) : this.or(a, b);
  }

  mux(select: number, whenOne: number, whenZero: number): number {
    if (select === ONE || whenOne === whenZero) return whenOne;
    if (select === ZERO) return whenZero;
    if (isUnknown(select)) return X;
    if (whenZero === ZERO) return this.and(select, whenOne);
    if (whenOne === ONE) return this.or(select, whenZero);
    if (whenOne === ZERO) return this.and(this.not(select), whenZero);
    if (whenZero === ONE) return this.or(this.not(select), whenOne);
    return this.graph.multiplexer(select, whenOne, whenZero, Flag.Estimated);
  }

  /** A balanced tree. */
  reduce(op: Op, nodes: readonly number[]): number {
    if (nodes.length === 0) return op === Op.And ? ONE : ZERO;
    let level = nodes;
    while (level.length > 1) {
      const next: number[] = [];
      for (let index = 0; index + 1 < level.length; index += 2)
        next.push(this.apply(op, level[index], level[index + 1]));
      if (level.length % 2) next.push(level[level.length - 1]);
      level = next;
    }
    return level[0];
  }

  all(nodes: readonly number[]): number {
    return this.reduce(Op.And, nodes);
  }

  any(nodes: readonly number[]): number {
    return this.reduce(Op.Or, nodes);
  }

  /** The value whose condition holds, where exactly one of the conditions does. */
  pick(conditions: readonly number[], values: readonly number[]): number {
    if (values.every((value) => value === values[0])) return values[0];
    if (values.length === 2) return this.mux(conditions[0], values[0], values[1]);
    const terms = values.map((value, index) => this.and(conditions[index], value));
    return this.any(terms.filter((term) => term !== ZERO));
  }

  private dominated(op: Op, dominant: number, low: number, high: number): number {
    if (low === dominant || high === dominant) return dominant;
    if (low <= ONE || low === high) return high === Z ? X : high;
    return high < FIRST_NODE ? X : this.shared(op, low, high);
  }

  private shared(op: Op, left: number, right: number): number {
    const slot = this.slotOf(op, left, right);
    if (this.table[slot] !== 0) return this.table[slot];
    const node = this.graph.addOperator(op, left, right, Flag.Estimated);
    this.table[slot] = node;
    if (++this.entries * 2 > this.table.length) this.grow();
    return node;
  }

  private slotOf(op: number, left: number, right: number): number {
    const { graph, table } = this;
    const hash = Math.imul(left, 0x9e3779b1) + Math.imul(right, 0x85ebca6b) + op;
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= table.length - 1;
      const node = table[slot];
      if (node === 0) return slot;
      if (
        graph.op.items[node] === op &&
        graph.left.items[node] === left &&
        graph.right.items[node] === right
      )
        return slot;
    }
  }

  private grow(): void {
    const { op, left, right } = this.graph;
    const old = this.table;
    this.table = new Int32Array(old.length * 4);
    for (const node of old) {
      if (node !== 0)
        this.table[this.slotOf(op.items[node], left.items[node], right.items[node])] = node;
    }
  }
}
