import type { Place } from '../common/place';
import type { Units } from '../common/units';
import type { CellCount, Figures, MemoryBits } from '../cost/results';
import type { BusActivity, InstancePower } from '../power/results';
import type { DesignId, Edit } from '../project/results';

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

/** The longest delay from any bit of one port to any bit of another. */
export interface PinDelay {
  readonly from: string;
  readonly to: string;
  readonly delay: number;
}

export interface BitTiming {
  /** Such as `p[3]`. */
  readonly name: string;
  readonly arrival: number;
  /** Against the design's delay; absent where the bit reaches no output. */
  readonly slack?: number;
  /** A cell's name, or `input`, `0`, `1`, `x`, `RAM or x` or `undriven`. */
  readonly driver: string;
}

export interface ModuleDescription extends Figures, MemoryBits {
  readonly kind: 'module';
  readonly place: Place;
  readonly module: string;
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  /** Present on an instance; `count` is above 1 in an array or a generate loop. */
  readonly instance?: { readonly name: string; readonly count: number };
  readonly cells: readonly CellCount[];
  /** Empty where the module has too many ports for a table. */
  readonly pinDelays: readonly PinDelay[];
  /** While a power estimate of the design is known. */
  readonly power?: InstancePower;
  /** Where it stands in the design; of several instances, the worst. Absent on the top itself. */
  readonly context?: InstanceInfo & {
    /** Of each port's latest bit. Empty where `pinDelays` is. */
    readonly arrivals: readonly { readonly port: string; readonly arrival: number }[];
  };
}

export interface NetDescription {
  readonly kind: 'net';
  readonly place: Place;
  readonly name: string;
  /** Times are counted from the inputs of its design. */
  readonly shown: ShownInstance;
  readonly estimated: boolean;
  /** The selected bits, least significant first. */
  readonly bits: readonly BitTiming[];
  /** Its design has registers, so times count from the clock edge. */
  readonly isClocked: boolean;
  /** Where the bits are registers. */
  readonly capture?: Capture;
  /** While a power estimate of the design is known. */
  readonly activity?: BusActivity;
  /** While a vector of the design is shown. */
  readonly values?: readonly (NetValue & { readonly name: string })[];
}

export interface OperatorDescription {
  readonly kind: 'operator';
  readonly place: Place;
  /** The whole expression that the cells cover. */
  readonly covers: Place;
  readonly units: Units;
  readonly estimated: boolean;
  /** The library's delays depend on load, and these are typical ones. */
  readonly isTypical?: boolean;
  /** Empty where the operator needs no gate. The size is their total, `delay` of one cell. */
  readonly cells: readonly (CellCount & { readonly delay: number })[];
}

export interface RamDescription {
  readonly kind: 'ram';
  readonly place: Place;
  readonly name: string;
  readonly words: number;
  readonly bits: number;
  readonly isReadOnly: boolean;
  /** Its size in bits is exact. */
  readonly estimated: false;
}

export type Description = ModuleDescription | NetDescription | OperatorDescription | RamDescription;

/** `text` replaces `place`, the part of a word that is already typed. */
export interface Completion extends Edit {
  readonly kind: 'keyword' | 'port' | 'parameter';
  readonly detail?: string;
}
