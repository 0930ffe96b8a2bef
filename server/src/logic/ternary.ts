import type { Cell, Formula } from '../cells/cell';
import { IntList } from '../common/int-list';
import {
  FIRST_INPUT,
  ONE,
  UNKNOWN,
  ZERO,
  type Circuit,
  type CircuitPort,
} from '../netlist/circuit';

/** ZERO, ONE and UNKNOWN stand for themselves. Any other value is twice a node, plus one if it is inverted. */
export type Ternary = number;

const INPUT = -1;
const FIRST_NODE = 2;
const MOST_VALUES = 2 ** 23;

/** The design is too large, or runs too long, to be unrolled. */
export class TooLarge extends Error {}

const pin = (index: number): Formula => ({ op: 'pin', pin: index });
const cellOf = (name: string, pins: string[], formula: Formula): Cell => ({
  name,
  pins,
  formula,
  cost: 0,
  transistors: 0,
  delay: 0,
});
const CELLS = [
  cellOf('NOT', ['A'], { op: 'not', operand: pin(0) }),
  cellOf('AND2', ['A', 'B'], { op: 'and', operands: [pin(0), pin(1)] }),
  cellOf('XOR2', ['A', 'B'], { op: 'xor', operands: [pin(0), pin(1)] }),
];
const [NOT, AND, XOR] = CELLS.keys();

export const not = (value: Ternary): Ternary => (value === UNKNOWN ? value : value ^ 1);

export interface TernaryPort extends Omit<CircuitPort, 'signals'> {
  readonly values: readonly Ternary[];
}

/** Three-valued logic that folds constants. On constant inputs it is a simulator, and on symbols it unrolls. */
export class TernaryGraph {
  /** For each node its cell, or INPUT, and its two operands. */
  private readonly nodes = new IntList();
  private readonly tainted = new IntList();
  private readonly known = [new Map<number, Ternary>(), new Map<number, Ternary>()];

  constructor() {
    for (let node = 0; node < FIRST_NODE; node++)
      this.add(INPUT, ZERO, node === 0 ? ZERO : UNKNOWN);
  }

  /** Whether an unknown value may reach it. */
  isTainted(value: Ternary): boolean {
    return value === UNKNOWN || this.tainted.items[value >> 1] === 1;
  }

  input(): Ternary {
    return this.add(INPUT, ZERO, ZERO);
  }

  and(a: Ternary, b: Ternary): Ternary {
    if (a > b) return this.and(b, a);
    if (a === ZERO || a === (b ^ 1)) return ZERO;
    return a === ONE || a === b ? b : this.gate(AND, a, b);
  }

  or(a: Ternary, b: Ternary): Ternary {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Ternary, b: Ternary): Ternary {
    if (a === UNKNOWN || b === UNKNOWN) return UNKNOWN;
    const low = Math.min(a, b) & ~1;
    const high = Math.max(a, b) & ~1;
    return (low === high ? ZERO : low === ZERO ? high : this.gate(XOR, low, high)) ^ ((a ^ b) & 1);
  }

  mux(select: Ternary, whenOne: Ternary, whenZero: Ternary): Ternary {
    if (select === ONE || whenOne === whenZero) return whenOne;
    return select === ZERO
      ? whenZero
      : this.or(this.and(select, whenOne), this.and(not(select), whenZero));
  }

  /**
   * The logic behind the output ports. An optional input that they do not depend on is left out, and
   * an input that is in no port is unknown.
   */
  circuit(ports: readonly TernaryPort[], optional: readonly TernaryPort[] = []): Circuit {
    const { items } = this.nodes;
    const isUsed = new Uint8Array(this.tainted.length);
    for (const { direction, values } of ports)
      if (direction === 'output') for (const value of values) isUsed[value >> 1] = 1;
    for (let node = isUsed.length - 1; node >= FIRST_NODE; node--) {
      if (isUsed[node]) isUsed[items[3 * node + 1] >> 1] = isUsed[items[3 * node + 2] >> 1] = 1;
    }
    const kept = [
      ...ports,
      ...optional.filter(({ values }) => values.some((value) => isUsed[value >> 1])),
    ];
    const signalOf = new Int32Array(2 * isUsed.length).fill(-1);
    signalOf.set([ZERO, ONE, UNKNOWN]);
    let firstGate = FIRST_INPUT;
    for (const { direction, values } of kept)
      if (direction === 'input') for (const value of values) signalOf[value] = firstGate++;

    const [gateCell, pinStart, pins] = [new IntList(), new IntList(), new IntList()];
    pinStart.push(0);
    const emit = (cell: number, ...operands: number[]): number => {
      for (const operand of operands) pins.push(operand);
      pinStart.push(pins.length);
      gateCell.push(cell);
      return firstGate + gateCell.length - 1;
    };
    const read = (value: Ternary): number =>
      signalOf[value] >= 0 ? signalOf[value] : (signalOf[value] = emit(NOT, signalOf[value ^ 1]));
    for (let node = FIRST_NODE; node < isUsed.length; node++) {
      if (items[3 * node] === INPUT) {
        if (signalOf[2 * node] < 0) signalOf.fill(UNKNOWN, 2 * node, 2 * node + 2);
      } else if (isUsed[node])
        signalOf[2 * node] = emit(
          items[3 * node],
          read(items[3 * node + 1]),
          read(items[3 * node + 2]),
        );
    }
    const circuitPorts = kept.map(({ values, ...port }) => ({
      ...port,
      signals: Int32Array.from(values, read),
    }));
    return {
      cells: CELLS,
      ports: circuitPorts,
      firstGate,
      gateCell: new Uint16Array(gateCell.toArray()),
      pinStart: pinStart.toArray(),
      pins: pins.toArray(),
    };
  }

  private gate(cell: number, a: Ternary, b: Ternary): Ternary {
    // Two unknown values need not be equal, so gates that read one are never shared.
    if (a === UNKNOWN) return this.add(cell, a, b);
    const known = this.known[cell - AND];
    let value = known.get(a * MOST_VALUES + b);
    if (value === undefined) known.set(a * MOST_VALUES + b, (value = this.add(cell, a, b)));
    return value;
  }

  private add(cell: number, a: Ternary, b: Ternary): Ternary {
    if (2 * this.tainted.length >= MOST_VALUES) throw new TooLarge();
    this.nodes.push(cell);
    this.nodes.push(a);
    this.nodes.push(b);
    this.tainted.push(
      Number(
        a === UNKNOWN ||
          b === UNKNOWN ||
          this.tainted.items[a >> 1] === 1 ||
          this.tainted.items[b >> 1] === 1,
      ),
    );
    return 2 * (this.tainted.length - 1);
  }
}
