// What the generator takes and gives, as types alone.
import type { Size } from '../cost/results';
import type { Vector } from '../simulation/results';

export type Option = 'encoding' | 'reduction' | 'adder';
/** Choices that an architecture can do without. */
export type Refinement = 'representation' | 'converter' | 'flow' | 'fullAdder' | 'gating';
/** What only some presets take. */
export type PresetOption = 'digit' | 'constant' | 'magnitude' | 'stages';

/** What `generate` and `optimize` both take. */
export interface MultiplierRequest {
  /** `M` or `MxN`. */
  readonly width: string;
  readonly unsigned?: boolean;
  readonly library: string;
  /** The top module's name. */
  readonly top?: string;
}

export interface Generated {
  readonly top: string;
  readonly verilog: string;
  readonly gating?: GatingReport;
}

/** Where the gating lines are and, given a trace, how it uses them. Shares run from 0 to 1. */
export interface GatingReport {
  readonly gateX?: number;
  readonly gateY?: number;
  /** Of the operations. */
  readonly modes?: readonly { readonly name: string; readonly share: number }[];
  /** Of the partial-product bits, on average. */
  readonly activeShare?: number;
}

export interface GenerateRequest
  extends MultiplierRequest, Partial<Readonly<Record<Option | Refinement, string>>> {
  readonly preset?: string;
  /** Bits in a digit that addresses a table. */
  readonly digit?: number;
  /** Whole numbers, with commas between them. */
  readonly constant?: string;
  /** Multiplies the magnitudes of signed operands, and restores the sign. */
  readonly magnitude?: boolean;
  /** Cuts a combinational design into a pipeline. */
  readonly stages?: number;
  /** The low bits of each operand that gating leaves running. */
  readonly gateX?: number;
  readonly gateY?: number;
  /** The data for which to pick the gating positions that are not given. */
  readonly trace?: 'narrow' | Iterable<Vector>;
  /** The registers of a gated design, with no gating. */
  readonly registered?: boolean;
}

export interface Listed {
  readonly name: string;
  readonly about: string;
  /** Of a preset. */
  readonly takes?: readonly PresetOption[];
}

export type Catalogue = Readonly<Record<Option | Refinement | 'preset', readonly Listed[]>>;

export interface OptimizeRequest extends MultiplierRequest {
  readonly maxDelay?: number;
  readonly maxTransistors?: number;
  readonly maxArea?: number;
  readonly seed?: number;
  /** Multiplies the number of designs that are tried. */
  readonly effort?: number;
}

/** With the figures that `analyze` gives for it. */
export interface FrontPoint extends Size {
  readonly delay: number;
  readonly encoding: string;
  /** For one operation, where energy was the objective. */
  readonly energy?: number;
  /** Of `generate`, where it is one of the known architectures. */
  readonly flags?: string;
}
