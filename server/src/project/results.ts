import type { Place } from '../common/place';

/** A module taken as the top of a design, with the parameters that are set for it. */
export interface DesignId {
  readonly file: string;
  readonly module: string;
  /** It has the parameters of this instance of it instead. */
  readonly bench?: BenchInstance;
}

/** An instance in the testbench `module`. */
export interface BenchInstance {
  readonly file: string;
  readonly module: string;
  /** The names of the instances from the testbench down. */
  readonly path: readonly string[];
}

export interface ModuleOutline extends DesignId {
  /** Of its name. */
  readonly place: Place;
}

export interface Edit {
  readonly place: Place;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}
