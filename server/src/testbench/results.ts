import type { Digits } from '../contract/results';
import type { WordInfo } from '../netlist/ports';
import type { CycleSpan, Values, Vector, VectorResult } from '../simulation/results';

export interface InputReading extends WordInfo {
  /** As it was typed. */
  readonly text: string;
  /** Absent where there is an `error`. */
  readonly value?: Digits;
  readonly error?: string;
}

export interface OutputReading extends WordInfo {
  readonly value: Digits;
}

/** `inexact` is a difference in an approximate design; `excluded`, a vector outside the spec's condition. */
export type Agreement = 'match' | 'mismatch' | 'inexact' | 'excluded';

export interface SpecComparison {
  readonly spec: string;
  /** The output that is compared, unless that is an expression of several. */
  readonly output?: string;
  readonly agreement: Agreement;
  readonly actual: Digits;
  readonly expected: Digits;
  /** Positions that differ or are unknown, lowest first. */
  readonly wrongBits: readonly number[];
  /** The actual result less the expected one, in decimal, where both are known. */
  readonly difference?: string;
}

export interface Lane {
  readonly name: string;
  readonly width: number;
  /** On each cycle, just before the clock rises: a decimal number, or `x`. */
  readonly values: readonly string[];
}

/** A run of a clocked design, from power-up. */
export interface Waveform extends CycleSpan {
  readonly clock?: string;
  readonly inputs: readonly Lane[];
  readonly outputs: readonly Lane[];
  readonly cycles: number;
  /** The cycle whose values are shown in the text. */
  readonly shown: number;
  /** What drove the design. `steps` are the user's own cycles, where it has no protocol. */
  readonly source: 'protocol' | 'counterexample' | 'steps';
}

/** What a vector needs besides its values, on a clocked design. */
export interface Moment {
  /** The cycles before this vector's, where the design has no protocol. */
  readonly earlier?: readonly Values[];
  /** The cycle to show in the text, if not the result's. */
  readonly cycle?: number;
}

/** One vector on one design. There are no outputs or comparisons while an input has an error. */
export interface Reading {
  /** Changes when an edit touches the design or what it is held to. */
  readonly state: string;
  readonly specs: readonly string[];
  /** Why there is no spec: a phrase for the user, in lower case. */
  readonly reason?: string;
  readonly isApproximate: boolean;
  readonly inputBits: number;
  readonly inputs: readonly InputReading[];
  readonly outputs: readonly OutputReading[];
  readonly comparisons: readonly SpecComparison[];
  readonly waveform?: Waveform;
  /** The vector of the known mismatch, or of the worst known error. */
  readonly notable?: { readonly kind: 'counterexample' | 'worst'; readonly inputs: Values };
}

/** A vector that fails, in decimal. */
export interface Failure {
  readonly inputs: Values;
  readonly actual: string;
  readonly expected: string;
  /** In the vector file. */
  readonly line?: number;
  /** The cycles that lead to it, where the design has no protocol. */
  readonly earlier?: readonly Values[];
}

export interface VectorOutcome {
  readonly vector: Vector;
  readonly result: VectorResult;
  /** The outputs that differ from what the vector expects. */
  readonly misses: readonly { readonly name: string; readonly expected: string }[];
  /** Absent where there is neither a spec nor an expected value. */
  readonly matches?: boolean;
}
