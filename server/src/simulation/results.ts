import type { Limits } from '../common/limits';
import type { PortInfo, WordInfo } from '../netlist/ports';

export interface Vector {
  readonly inputs: Values;
  /** What the user says some of the outputs should be. */
  readonly expected?: Values;
  readonly origin?: { readonly file: string; readonly line: number };
}

/** Numbers as text, by the name of a word or a port. */
export type Values = Readonly<Record<string, string>>;

/** Cycles count from 0 at power-up. */
export interface CycleSpan {
  /** When the vector went in. */
  readonly start: number;
  /** When its result was read, or given up. */
  readonly end: number;
  /** The name of the flag that never came. */
  readonly awaited?: string;
}

export interface VectorResult {
  /** Decimal strings by word name. An output with an unknown bit is `x`. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly outputs: Readonly<Record<string, string>>;
  /** Bits by port name, most significant first, as `0`, `1` and `x`. */
  readonly ports: Readonly<Record<string, string>>;
  /** Present where the design has a spec. */
  readonly comparison?: {
    readonly expected: string;
    readonly actual: string;
    readonly matches: boolean;
  };
  /** Present where the design is clocked. */
  readonly timing?: CycleSpan;
}

/** The numbers that a simulation of a design takes and gives, and the ports that they are made of. */
export interface Signature {
  readonly inputs: readonly WordInfo[];
  readonly outputs: readonly WordInfo[];
  readonly ports: readonly PortInfo[];
  /** Other words that a file may name. One with no header has these as its columns. */
  readonly plain?: Pick<Signature, 'inputs' | 'outputs'>;
  /** A result that differs from the spec is then no mismatch. */
  readonly isApproximate?: boolean;
}

/** A vector file that is not yet matched to any design's ports. */
export interface VectorSource {
  /** As messages give it. */
  readonly name: string;
  /** Its bytes from the start, a piece at a time. Throws UsageError. */
  readonly chunks: () => Iterable<Uint8Array>;
  readonly limits: Limits;
  /** Tells the user how something doubtful was read. */
  readonly notify: (message: string) => void;
}
