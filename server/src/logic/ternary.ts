import { IntList } from '../common/int-list';
import { ONE, UNKNOWN, ZERO } from '../netlist/circuit';
import { Graph, nodeOf, type Literal } from './graph';

/** ZERO, ONE, UNKNOWN, or any other literal of a TernaryGraph. */
export type Ternary = Literal;

const MOST_NODES = 2 ** 22;

/** The design is too large, or runs too long, to be unrolled. */
export class TooLarge extends Error {}

export const not = (value: Ternary): Ternary => (value === UNKNOWN ? value : value ^ 1);

/**
 * The XOR-AND graph with a third constant, `x`, in the place of its first input. Constants fold, so
 * a design that is run on constants is simulated, and one that is run on inputs is unrolled.
 */
export class TernaryGraph extends Graph {
  readonly zero = ZERO;
  readonly one = ONE;
  /** Per node, 1 where an `x` may reach it. */
  private readonly tainted = new IntList();

  constructor() {
    // Gated designs are split into modes at their AND gates, which must stay as they were written.
    super(1, false);
    this.tainted.push(0);
    this.tainted.push(1);
  }

  isTainted(value: Ternary): boolean {
    return this.tainted.items[nodeOf(value)] === 1;
  }

  input(): Ternary {
    return 2 * this.append(ZERO, ZERO);
  }

  override and(a: Ternary, b: Ternary): Ternary {
    if (Math.min(a, b) !== UNKNOWN || a === b) return super.and(a, b);
    // Two unknown values need not be equal, so each that meets a gate is an input of its own.
    const unknown = this.input();
    this.tainted.items[nodeOf(unknown)] = 1;
    return super.and(Math.max(a, b), unknown);
  }

  override or(a: Ternary, b: Ternary): Ternary {
    return not(this.and(not(a), not(b)));
  }

  override xor(a: Ternary, b: Ternary): Ternary {
    return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : super.xor(a, b);
  }

  mux(select: Ternary, whenOne: Ternary, whenZero: Ternary): Ternary {
    if (select === ONE || whenOne === whenZero) return whenOne;
    return select === ZERO
      ? whenZero
      : this.or(this.and(select, whenOne), this.and(not(select), whenZero));
  }

  protected override append(left: Literal, right: Literal): number {
    if (this.size >= MOST_NODES) throw new TooLarge();
    this.tainted.push(Number(this.isTainted(left) || this.isTainted(right)));
    return super.append(left, right);
  }
}
