import type { AdderStyle } from './adder-cells';
import type { Row } from './bits';
import type { Stage } from './stage';

/** One way to build a stage. */
interface Choice<Build> {
  readonly about: string;
  readonly build: Build;
}

export interface Factors {
  readonly a: Row;
  readonly b: Row;
  readonly signed: boolean;
  /** For `optimize`: whether to turn a row's polarity round. That must not change its cost or timing. */
  readonly turnsRow?: (row: number) => boolean;
}

/** From the operands to rows of partial products. */
export type Encoding = Choice<(stage: Stage, factors: Factors) => Row[]>;
/** From any number of rows to at most two. */
export interface Reduction extends Choice<(stage: Stage, rows: readonly Row[]) => readonly Row[]> {
  /** For what the request leaves open. */
  readonly style?: AdderStyle;
}
/** From at most two rows to one. */
export type Adder = Choice<(stage: Stage, rows: readonly Row[]) => Row>;
