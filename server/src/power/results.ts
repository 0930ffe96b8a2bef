import type { Place } from '../common/place';
import type { Vector, VectorSource } from '../simulation/results';

export type Stimulus =
  | { readonly kind: 'random' | 'narrow' }
  /** The user's own vectors, in the order in which they occur. */
  | { readonly kind: 'trace'; readonly name: string; readonly vectors: Iterable<Vector> };

/** The same, while a trace is still a file. */
export type StimulusSource =
  { readonly kind: 'random' | 'narrow' } | ({ readonly kind: 'trace' } & VectorSource);

export interface PowerOptions {
  readonly stimulus: Stimulus;
  /** Operations. By default, all of a trace, and else a number that suits the design's size. */
  readonly count?: number;
  readonly seed?: number;
}

export interface Energy {
  readonly energyPerOperation: number;
  /** Of that energy, from 0 to 1. */
  readonly glitchShare: number;
}

/** Its energy is that of all its instances together, with what is inside them. */
export interface ModuleEnergy extends Energy {
  readonly name: string;
  readonly place: Place;
  readonly instances: number;
  /** Of its own gates, without its children's. */
  readonly ownEnergy: number;
}

/** With what is inside it. A net's energy belongs to the instance that drives it. */
export interface InstanceEnergy extends Energy {
  /** Such as `tree.col[3].add`. */
  readonly path: string;
  readonly module: string;
  /** 1 for a child of the top module. */
  readonly depth: number;
  /** Its parent's position in the list; absent for a child of the top module. */
  readonly parent?: number;
  readonly place: Place;
}

export interface HeatCell extends Energy {
  readonly column: number;
  readonly band: number;
  readonly gates: number;
  /** The net in it that takes the most energy. */
  readonly hottest: { readonly net: string; readonly place: Place };
}

/** A gate's column is the lowest output bit that it reaches, and its depth is its arrival. */
export interface HeatMap {
  /** The output bits, least significant first. */
  readonly columns: readonly string[];
  readonly bands: number;
  /** Band `b` holds the arrivals above `b` and up to `b + 1` times this. */
  readonly bandDelay: number;
  readonly delayUnit?: string;
  /** Only those that hold gates. */
  readonly cells: readonly HeatCell[];
}

export interface PowerSummary extends Energy {
  readonly top: string;
  readonly library: string;
  /** Absent where the library has no energies: the figures then count switched transistors. */
  readonly unit?: string;
  readonly stimulus: {
    readonly kind: Stimulus['kind'];
    readonly operations: number;
    /** Of a trace. */
    readonly name?: string;
    /** Of the others. */
    readonly seed?: number;
  };
  /** Half the width of the 95% confidence interval; absent after too few operations. */
  readonly margin?: number;
  /** For each operation, over all nets. */
  readonly transitions: Transitions;
  /** Of a clocked design. */
  readonly cyclesPerOperation?: number;
  /** Word-level code was expanded, so the gates are MulScope's and not the designer's. */
  readonly estimated: boolean;
}

export interface PowerReport extends PowerSummary {
  /** The top first. */
  readonly modules: readonly ModuleEnergy[];
  /** Those that take the most energy, parents before their children. */
  readonly instances: readonly InstanceEnergy[];
  readonly heat: HeatMap;
}

export interface Transitions {
  readonly functional: number;
  readonly glitches: number;
}

/** For each operation. */
export interface NetActivity extends Transitions {
  readonly energy: number;
}

export interface BusActivity {
  readonly summary: PowerSummary;
  readonly bits: readonly NetActivity[];
  readonly total: NetActivity;
}

export interface InstancePower extends Energy {
  readonly summary: PowerSummary;
  /** Empty for the top module. */
  readonly path: string;
}
