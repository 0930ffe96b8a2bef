// A library as its file describes it. Every reader gives this, and `assemble` makes it a Library.
import type { Units } from '../common/units';
import type { CellFunction } from './cell';
import type { Arc, Input, Table } from './electrical';

export interface InputPin extends Input {
  readonly name: string;
}

export interface OutputPin {
  readonly name: string;
  /** Of inputs, other outputs and the state. */
  readonly logic: CellFunction;
  readonly capacitance: number;
  /** An arc with no pin starts at the clock. */
  readonly arcs: readonly Arc<string | undefined>[];
  readonly energy: readonly Table[];
}

export interface State {
  readonly kind: 'flip-flop' | 'latch';
  /** What outputs call the state, and its inverse. */
  readonly names: readonly string[];
  readonly data: CellFunction;
  readonly clock: CellFunction;
  readonly clear?: CellFunction;
  readonly preset?: CellFunction;
}

export interface CellDefinition {
  readonly name: string;
  readonly transistors?: number;
  readonly area?: number;
  readonly inputs: readonly InputPin[];
  readonly outputs: readonly OutputPin[];
  readonly supplies?: readonly string[];
  /** Of positional connections; by default the inputs, then the outputs. */
  readonly pinOrder?: readonly string[];
  readonly state?: State;
  readonly isByNameOnly?: boolean;
  readonly unsupported?: string;
}

export interface LibraryDefinition {
  readonly name: string;
  readonly units: Units;
  readonly volts: number;
  readonly cells: readonly CellDefinition[];
  readonly replacesModels?: boolean;
}

/** Something wrong in a library's text, by its offsets there. */
export interface LibraryFault {
  readonly start: number;
  readonly end: number;
  readonly cause: string;
  /** The one cell that it makes unusable. Without this, it is the whole library. */
  readonly cell?: string;
}

export interface LibraryReading {
  /** Absent after a fault of the whole library. */
  readonly definition?: LibraryDefinition;
  readonly faults: readonly LibraryFault[];
}

export const isConstant = (net: string): boolean => net === '0' || net === '1';
