import type { Units } from '../common/units';
import type { Electrical } from './electrical';

/** A cell's function of its pins, by position. */
export type Formula =
  | { readonly op: 'pin'; readonly pin: number }
  | { readonly op: 'not'; readonly operand: Formula }
  | { readonly op: 'and' | 'or' | 'xor'; readonly operands: readonly Formula[] };

export interface CellFunction {
  readonly pins: readonly string[];
  readonly formula: Formula;
}

/** A flip-flop by its clock edge, or a latch that is open while its clock is high. */
export type StorageKind = 'rising' | 'falling' | 'latch';

/** A gate with one output. A library cell with several outputs is several of these. */
export interface Cell extends CellFunction {
  readonly name: string;
  /** What a design is made small in: transistors, or area where the library gives only that. */
  readonly cost: number;
  readonly transistors: number;
  readonly area?: number;
  /** Where delay depends on the pin or the load, a typical one. */
  readonly delay: number;
  /** Its `formula` is then its next state, and its `delay` counts from the clock. */
  readonly storage?: StorageKind;
  /** Whether a flip-flop has these pins. Without them, a reset costs nothing. */
  readonly resets?: { readonly clear: boolean; readonly preset: boolean };
  /** Only an instance that names it becomes this cell: no expression does. */
  readonly isByNameOnly?: boolean;
  /** One of several gates of a library cell. The main one is counted, and bears the cost. */
  readonly part?: 'main' | 'other';
  /** The library lacks this gate, so it is made of others, and its figures are estimates. */
  readonly isStandIn?: boolean;
}

/** One gate of a device. Nets go by pin name, and `0` and `1` are the constants. */
export interface DevicePart {
  readonly cell: number;
  /** A register reads its data, clock, clear and preset. */
  readonly reads: readonly string[];
  readonly drives: string;
}

/** A library cell as a netlist instantiates it. */
export interface Device {
  /** In the order of positional connections. Supplies may be connected, and mean nothing. */
  readonly ports: readonly {
    readonly name: string;
    readonly direction: 'input' | 'output' | 'supply';
  }[];
  readonly parts: readonly DevicePart[];
  /** Why it cannot be used. */
  readonly unsupported?: string;
}

export interface Library {
  readonly name: string;
  readonly units: Units;
  readonly cells: readonly Cell[];
  /** For each cell. Absent where a cell has one delay, whatever the pin, edge and load. */
  readonly electrical?: readonly Electrical[];
  readonly devices?: ReadonlyMap<string, Device>;
  /** A Verilog module with a device's name and ports is its simulation model, and is not read. */
  readonly replacesModels?: boolean;
}
