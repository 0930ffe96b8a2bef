import type { WordInfo } from '../netlist/ports';
import type { DesignId } from '../project/results';

/** What a design is held to, and the numbers that a simulation of it takes and gives. */
export interface SpecInfo {
  readonly text: string;
  /** A wrong result is then no mismatch. */
  readonly approximate: boolean;
  readonly inputs: readonly WordInfo[];
  readonly outputs: readonly WordInfo[];
  /** Of a clocked design, in cycles. */
  readonly latency?: number;
}

/** From flags. They stand in for a design's own `expect` directives, and add `approximate`. */
export interface Declarations {
  readonly expect?: readonly string[];
  readonly approximate?: boolean;
}

/** One number in three bases. Digits have no prefix, fill the width, and are `x` if unknown. */
export interface Digits {
  readonly decimal: string;
  readonly hex: string;
  readonly binary: string;
}

/** A `flag` input is one that only a flag depends on. */
export type Role = 'operand' | 'addend' | 'mode' | 'control' | 'result' | 'flag' | 'unused';

/** From a directive or flag, from what the source calls things, or from how the circuit behaves. */
export type Origin = 'declared' | 'named' | 'guessed';

export interface PinInfo {
  /** As a spec writes it. */
  readonly name: string;
  /** The ports that it is made of, where the name does not say. */
  readonly ports?: string;
  readonly role: Role;
  readonly origin: Origin;
}

/** A design that a testbench instantiates. One that has no parameters is the module itself, with no `bench`. */
export interface UnderTest {
  readonly design: DesignId;
  /** Those that are not left at their defaults. */
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  /** Its module is missing, or its parameters cannot be told. */
  readonly problem?: string;
}
