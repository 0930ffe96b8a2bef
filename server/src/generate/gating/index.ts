/** A way to hold still the parts of a multiplier that narrow operands do not need. */
export interface Gating {
  readonly about: string;
  /** Each detector watches one or both operands, and tells whether any of them is wide. */
  readonly detectors: readonly (readonly Operand[])[];
  /** The gating line follows a column of the product, and not the bits of the operands. */
  readonly followsProduct?: boolean;
  readonly reductions: readonly string[];
}

export type Operand = 'a' | 'b';
export type Widths = Readonly<Record<Operand, number>>;

export const gatings: Readonly<Record<string, Gating>> = {
  x: {
    about: 'Holds the left of every row while a is narrow.',
    detectors: [['a']],
    reductions: ['array'],
  },
  y: {
    about: 'Holds and bypasses the last rows while b is narrow.',
    detectors: [['b']],
    reductions: ['array'],
  },
  p: {
    about: 'Holds the high columns of the product while both operands are narrow.',
    detectors: [['a', 'b']],
    followsProduct: true,
    reductions: ['array'],
  },
  joint: {
    about: 'Holds all but one corner of the array while both operands are narrow.',
    detectors: [['a', 'b']],
    reductions: ['array'],
  },
  general: {
    about: 'Holds the left while a is narrow, and the last rows while b is, each by itself.',
    detectors: [['a'], ['b']],
    reductions: ['array', 'ullrlf', 'tree-9to4'],
  },
};
