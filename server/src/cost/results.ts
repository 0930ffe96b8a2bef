import type { Place } from '../common/place';
import type { Units } from '../common/units';

export interface Size {
  /** In the library's own measure: one of the two below. */
  readonly cost: number;
  readonly transistors: number;
  readonly area?: number;
}

export interface Figures extends Size {
  readonly units: Units;
  readonly delay: number;
  /** Word-level code was expanded or something is missing: show the figures with `≈`. */
  readonly estimated: boolean;
  /** It has registers, so `delay` is that of its slowest stage. */
  readonly isClocked?: boolean;
  /** The library's delays depend on load, and `delay` is that with none on the outputs. */
  readonly isUnloaded?: boolean;
}

/** Words times width. */
export interface MemoryBits {
  readonly romBits: number;
  /** A RAM has no gates, so it is in no other figure. */
  readonly ramBits: number;
}

/** Its size is that of them all. */
export interface CellCount extends Size {
  readonly cell: string;
  readonly count: number;
}

/** One module with one parameter set. Its figures are those of one instance, taken alone. */
export interface ModuleFigures extends Figures {
  /** With its parameters where the design uses it with several sets, as in `adder#(W=8)`. */
  readonly name: string;
  readonly place: Place;
  readonly instances: number;
  /** Of its own gates, without its children's. */
  readonly ownCost: number;
  readonly ownTransistors: number;
}
