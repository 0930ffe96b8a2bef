// Partial products whose sign bits move with the mode.
import { type Bit, type Wire } from '../bits';
import { productRow } from '../encodings/simple';
import type { GatedStage } from './gated-stage';
import type { Operand } from './index';
import { isIn, type ModeSet } from './modes';

export interface Factors extends Readonly<Record<Operand, readonly Wire[]>> {
  readonly signed: boolean;
}

/** A bit of a row. Where it weighs negative, it enters inverted, and a constant makes up for that. */
interface Place {
  readonly live: ModeSet;
  readonly negative: ModeSet;
}

export class GatedMatrix {
  readonly rows: Bit[][] = [];
  /** By column, the modes with a 1 in their constant for which no row has room. */
  readonly leftOver: ModeSet[] = [];
  private readonly constants: bigint[];

  /** A row takes `step` bits of b. */
  constructor(
    private readonly stage: GatedStage,
    readonly step: number,
  ) {
    this.constants = stage.modes.list.map(() => 0n);
  }

  /** Bits that are never live together may share a place. */
  add(row: number, column: number, bit: Wire, { live, negative }: Place): void {
    const { stage } = this;
    if (column >= stage.width) return;
    const entering =
      negative === 0 || negative === live
        ? { net: bit.net, inverted: bit.inverted !== negative > 0 }
        : stage.gate('xor', `sign${row}_${column}`, bit, stage.signal(negative));
    const bits = (this.rows[row] ??= []);
    bits[column] = stage.merged(bits[column], stage.mark(entering, { column, live }));
    for (const mode of this.constants.keys())
      if (isIn(negative, mode)) this.constants[mode] -= 1n << BigInt(column);
  }

  /** A mode's ones go into places that are idle in it, next to its live bits. */
  addConstants(): void {
    const { stage, rows, step } = this;
    for (let column = 0; column < stage.width; column++) {
      const byRow = new Map<number, ModeSet>();
      stage.modes.list.forEach(({ b, product }, mode) => {
        if (column >= product || ((this.constants[mode] >> BigInt(column)) & 1n) === 0n) return;
        const free = [...rows.keys()].filter(
          (row) => row * step < b && !isIn(stage.liveIn(rows[row][column]), mode),
        );
        const row = free.findLast((each) => each * step <= column) ?? free.at(0) ?? -1;
        byRow.set(row, (byRow.get(row) ?? 0) | (1 << mode));
      });
      for (const [row, set] of byRow) {
        if (row < 0) this.leftOver[column] = set;
        else rows[row][column] = stage.merged(rows[row][column], constantBit(stage, column, set));
      }
    }
  }
}

export function constantBit(stage: GatedStage, column: number, live: ModeSet): Wire {
  const one = stage.gate('copy', stage.numbered(`one${column}`), stage.signal(live));
  return stage.mark(one, { column, live, isClean: true });
}

/** An operand's bit for logic that is live in these modes: through a latch, unless its register stops as well. */
export function operandBit(
  stage: GatedStage,
  factors: Factors,
  operand: Operand,
  index: number,
  live: ModeSet,
): Wire {
  const bit = factors[operand][index];
  return stage.modes.loading(operand, index) & ~live ? stage.latched(bit, live) : bit;
}

/** Baugh-Wooley rows, each cut at the gating lines. */
export function radix2Products(stage: GatedStage, factors: Factors): GatedMatrix {
  const { modes } = stage;
  const matrix = new GatedMatrix(stage, 1);
  for (const row of factors.b.keys()) {
    const places = factors.a.map((_, index) => {
      const live = modes.where(({ a, b }) => index < a && row < b) & modes.needing(row + index);
      const isOnEdge = modes.where(({ a, b }) => (index === a - 1) !== (row === b - 1));
      return { index, live, negative: factors.signed ? live & isOnEdge : 0 };
    });
    for (const live of new Set(places.map((place) => place.live))) {
      const run = places.filter((place) => place.live === live);
      const isNand = run.map(({ negative }) => negative === live);
      productRow(
        stage,
        `pp${row}_from${run[0].index}`,
        run.map(({ index }) => operandBit(stage, factors, 'a', index, live)),
        operandBit(stage, factors, 'b', row, live),
        isNand.includes(true) ? [isNand.indexOf(true), isNand.lastIndexOf(true) + 1] : undefined,
      ).forEach((bit, at) => matrix.add(row, row + run[at].index, bit, run[at]));
    }
  }
  return matrix;
}
