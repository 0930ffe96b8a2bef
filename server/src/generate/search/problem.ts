// The search works on plain numbers, so that it can run in a worker and try millions of designs.
// Its `transistors` are the library's cost, which may be area, and its delays leave out load.
import type { Role, RoleFigures } from '../roles';

/** A bit of the partial products. Its place in the list is its signal. */
export interface Source {
  readonly column: number;
  readonly arrival: number;
  readonly inverted: boolean;
  /** The row whose turning inverts it, or -1. */
  readonly turnsWith: number;
}

export interface Problem {
  readonly width: number;
  readonly sources: readonly Source[];
  /** The columns that hold a constant 1. */
  readonly ones: readonly number[];
  /** Of the partial products. */
  readonly transistors: number;
  readonly shapes: Readonly<Record<Role, readonly RoleFigures[]>>;
  readonly inverter: { readonly transistors: number; readonly delay: number };
  /** The size of a small step, never 0: an inverter's figures, unless the library gives it away. */
  readonly scale: { readonly cost: number; readonly delay: number };
}

/** One cell. It drives the signal `output`, and an adder's carry the one after. */
export interface Placement {
  readonly role: Role;
  readonly variant: number;
  readonly column: number;
  readonly inputs: readonly number[];
  readonly output: number;
  readonly isInTree: boolean;
}

export interface Solution {
  readonly transistors: number;
  readonly delay: number;
  readonly turnedRows: readonly number[];
  /** In topological order. */
  readonly placements: readonly Placement[];
  /** For each column, the signals that the tree leaves to the final adder. */
  readonly leftovers: readonly (readonly number[])[];
  /** For each column, the product's signal (-1 for 0), and whether a constant 1 is still to be added to it. */
  readonly product: readonly { readonly signal: number; readonly plusOne: boolean }[];
}
