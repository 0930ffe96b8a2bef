import type { WordInfo } from '../../verify/results';

/** Numbers as text, by the name of a word or a port. */
export type Values = Readonly<Record<string, string>>;

/** One number in three bases. Digits have no prefix, fill the width, and are `x` if unknown. */
export interface Digits {
  readonly decimal: string;
  readonly hex: string;
  readonly binary: string;
}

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

export interface Comparison {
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
  readonly comparisons: readonly Comparison[];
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
}
