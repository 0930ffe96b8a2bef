import type { Gating, Operand, Widths } from './index';

/** The multiplication that the array does under one reading of its detectors. */
export interface Mode extends Widths {
  /** Columns that are worked out. Those above are filled with the sign. */
  readonly product: number;
}

/** A bit for each mode. A mode's number has a bit for each detector, which is 1 for wide. */
export type ModeSet = number;

export const isIn = (set: ModeSet, mode: number): boolean => ((set >> mode) & 1) === 1;

export function flagName(watched: readonly Operand[]): string {
  return watched.length === 1 ? `${watched[0]}_wide` : 'wide';
}

export class Modes {
  readonly list: readonly Mode[];
  readonly all: ModeSet;

  /** An operand is narrow when it fits in its `narrow` bits. */
  constructor(
    readonly gating: Gating,
    full: Widths,
    readonly narrow: Widths,
  ) {
    const { detectors, followsProduct } = gating;
    this.list = Array.from({ length: 2 ** detectors.length }, (_, mode): Mode => {
      const [a, b] = (['a', 'b'] as const).map((operand) =>
        detectors.some((watched, flag) => watched.includes(operand) && !isIn(mode, flag))
          ? narrow[operand]
          : full[operand],
      );
      return { ...(followsProduct ? { a: full.a, b: full.b } : { a, b }), product: a + b };
    });
    this.all = this.where(() => true);
  }

  where(holds: (mode: Mode) => boolean): ModeSet {
    return this.list.reduce((set, mode, index) => set | (Number(holds(mode)) << index), 0);
  }

  /** The modes in which the register of an operand's bit is clocked. */
  loading(operand: Operand, bit: number): ModeSet {
    return this.where((mode) => bit < Math.min(mode[operand], mode.product));
  }

  needing(column: number): ModeSet {
    return this.where(({ product }) => column < product);
  }
}
