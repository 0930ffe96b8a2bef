import type { Units } from '../cells/cell';
import type { Place } from '../common/place';
import type { CellCount, Figures, ModuleFigures } from '../cost/results';
import type { PortInfo } from '../netlist/ports';
import type { BusActivity, InstancePower } from '../power/results';
import type { TimingPath } from '../timing/results';
import type { Capture, InstanceInfo, NetValue, ShownInstance } from './timing/results';

export type { Units };
export type * from '../contract/results';
export type * from '../cost/results';
export type * from '../simulation/results';
export type * from '../timing/results';
export type * from '../faults/results';
export type * from '../generate/results';
export type { PortInfo, WordInfo } from '../netlist/ports';
export type * from '../project/results';
export type * from '../proof/results';
export type * from './timing/results';

export interface DesignReport extends Figures {
  readonly top: string;
  readonly place: Place;
  readonly library: string;
  readonly ports: readonly PortInfo[];
  /** Over the whole hierarchy, in the library's order. */
  readonly cells: readonly CellCount[];
  /** The top first. */
  readonly modules: readonly ModuleFigures[];
  /** Absent where the design has no path. */
  readonly criticalPath?: TimingPath;
  /** The worst path of each stage, from the inputs on. Empty in a combinational design. */
  readonly stages: readonly TimingPath[];
  /** Over the whole hierarchy. Their logic is part of `transistors`. */
  readonly romBits: number;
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
  /** A cell's name, or `input`, `0`, `1`, `x` or `undriven`. */
  readonly driver: string;
}

export interface ModuleDescription extends Figures {
  readonly kind: 'module';
  readonly place: Place;
  readonly module: string;
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  /** Present on an instance; `count` is above 1 in an array or a generate loop. */
  readonly instance?: { readonly name: string; readonly count: number };
  readonly cells: readonly CellCount[];
  readonly romBits: number;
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

export type Description = ModuleDescription | NetDescription | OperatorDescription;
