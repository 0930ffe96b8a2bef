import type { Place } from '../../common/place';
import type { DesignId, Units } from '../results';

/** One instance of a design, by the names of the instances from the top down; none for the top itself. */
export interface InstanceId {
  readonly design: DesignId;
  readonly path: readonly string[];
}

export interface InstanceInfo extends InstanceId {
  /** Of the slowest path through it; absent where it reaches no output. */
  readonly slack?: number;
  /** Of its latest output. */
  readonly arrival: number;
  readonly estimated: boolean;
  readonly units: Units;
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
}

/** The instance whose figures a module's text shows. */
export interface ShownInstance extends InstanceInfo {
  /** How many instances of the module the design has. */
  readonly count: number;
  /** By the user. Otherwise it is the worst. */
  readonly isSelected: boolean;
}

/** Neighbouring bits of a net under the current vector. */
export interface NetValue {
  /** `0`, `1` or `x` for each, the most significant first. */
  readonly bits: string;
  readonly signed: boolean;
}

/** When data reaches the D pins of some registers, and the least slack there. */
export interface Capture {
  readonly arrival: { readonly earliest: number; readonly latest: number };
  readonly slack?: number;
}

/** What an assignment or an output pin drives, over every turn of the loops around it. */
export interface Annotation {
  /** Of the driven expression. */
  readonly place: Place;
  /** The pin, where `.*` leaves it unwritten. */
  readonly pin?: string;
  /** Absent where every bit is a constant. */
  readonly arrival?: { readonly earliest: number; readonly latest: number };
  readonly slack?: number;
  /** Where it drives registers. `arrival` and `slack` are then those of their outputs. */
  readonly capture?: Capture;
  readonly estimated: boolean;
  readonly units: Units;
  readonly values?: readonly NetValue[];
}

export interface CriticalLine {
  readonly line: number;
  /** It is not on the reported path, but on another that is just as slow. */
  readonly isTied: boolean;
}
