import type { Choices } from '../../cells/choices';
import { Op } from '../../cells/patterns';
import { exert } from '../../common/effort';
import { isHeapFull } from '../../common/heap';
import { IntList } from '../../common/int-list';
import type { Limits } from '../../common/limits';
import type { Span } from '../../common/place';
import { NO_DRIVER } from '../module';
import { LimitExceeded } from '../refusal';

export const ZERO = 0;
export const ONE = 1;
export const X = 2;
export const Z = 3;
export const FIRST_NODE = 4;

export const Flag = {
  /** The designer wrote this gate, so it counts even if nothing reads it. */
  Written: 1,
  /** Part of the expansion of word-level code. */
  Estimated: 2,
  /** No cell may reach across this node. */
  Boundary: 4,
  /** A wire that nothing reads, which must not keep its driver alive. */
  Weak: 8,
  /** A leaf that stands for an earlier node, its `left`, and becomes no wire. */
  Alias: 16,
} as const;

/** Where operators come from. `at` is the operator's token, where that is not the first. */
export interface Site extends Span {
  readonly at?: number;
}

const WIRES_PER_GATE = 2;

/** One module's logic as single-bit operators. A leaf is a constant, or a wire whose `left` drives it. */
export class LogicGraph {
  readonly op = new IntList();
  readonly left = new IntList();
  readonly right = new IntList();
  readonly flags = new IntList();
  readonly sites: Site[] = [];
  /** Four nodes for each multiplexer, which may pass a `z`: output, select, when 1 and when 0. */
  readonly choices = new IntList();
  private operators = 0;

  /** `site` is given to every node that is added. */
  constructor(
    readonly limits: Limits,
    private readonly library: Pick<Choices, 'hasMultiplexer' | 'hasInvertingMultiplexer'>,
    public site: Site,
  ) {
    this.addWires(FIRST_NODE);
  }

  get size(): number {
    return this.op.length;
  }

  /** Returns the first of them. */
  addWires(count: number): number {
    const first = this.size;
    const most = this.limits.gates * WIRES_PER_GATE;
    if (first - this.operators + count > FIRST_NODE + most)
      throw new LimitExceeded('gates', count > most / 2 ? this.site : undefined);
    for (let index = 0; index < count; index++) this.append(Op.Leaf, NO_DRIVER, 0, 0);
    return first;
  }

  /** A node that nothing folds or shares, so that it can be followed, or pointed elsewhere later. */
  addAlias(node: number): number {
    const alias = this.addWires(1);
    this.left.items[alias] = node;
    this.flags.items[alias] = Flag.Alias;
    return alias;
  }

  addOperator(op: Op, left: number, right: number, flags: number): number {
    if (++this.operators > this.limits.gates) throw new LimitExceeded('gates');
    this.append(op, left, right, flags);
    return this.size - 1;
  }

  /** A gate exactly as written: never folded, shared or dropped. */
  gate(op: Op, left: number, right = ZERO): number {
    return this.addOperator(op, left, right, Flag.Written);
  }

  markBoundary(node: number): number {
    this.flags.items[node] |= Flag.Boundary;
    return node;
  }

  /** The library's multiplexer, or else NOT, AOI22, NOT. */
  multiplexer(select: number, whenOne: number, whenZero: number, flags: number): number {
    const output = this.library.hasMultiplexer
      ? this.choice(select, whenOne, whenZero, flags, true)
      : this.addOperator(
          Op.Not,
          this.invertingMultiplexer(select, whenOne, whenZero, flags),
          ZERO,
          flags,
        );
    for (const node of [output, select, whenOne, whenZero]) this.choices.push(node);
    return this.markBoundary(output);
  }

  invertingMultiplexer(select: number, whenOne: number, whenZero: number, flags: number): number {
    const { hasMultiplexer, hasInvertingMultiplexer } = this.library;
    const isOneCell = hasMultiplexer || hasInvertingMultiplexer;
    const chosen = this.choice(select, whenOne, whenZero, flags, isOneCell);
    return this.markBoundary(this.addOperator(Op.Not, chosen, ZERO, flags));
  }

  private choice(
    select: number,
    whenOne: number,
    whenZero: number,
    flags: number,
    isOneCell: boolean,
  ): number {
    const add = (op: Op, left: number, right = ZERO): number =>
      this.addOperator(op, left, right, flags);
    const inverse = add(Op.Not, this.markBoundary(select));
    if (!isOneCell) this.markBoundary(inverse);
    return add(
      Op.Or,
      add(Op.And, select, this.markBoundary(whenOne)),
      add(Op.And, inverse, this.markBoundary(whenZero)),
    );
  }

  private append(op: Op, left: number, right: number, flags: number): void {
    exert(1);
    if (isHeapFull()) throw new LimitExceeded('memory');
    this.op.push(op);
    this.left.push(left);
    this.right.push(right);
    this.flags.push(flags);
    this.sites.push(this.site);
  }
}
