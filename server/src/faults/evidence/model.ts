// What fault location reads and finds, as plain data that can be sent to a worker.
import type { Cell } from '../../cells/cell';
import type { Spec } from '../../contract/spec';

export interface NetModel {
  readonly name: string;
  /** The token that declares it, which its copies in a generate loop share. */
  readonly token: number;
  readonly firstBit: number;
  readonly width: number;
  /** The declared index of its least significant bit. */
  readonly lowIndex: number;
}

export interface PortModel {
  readonly firstBit: number;
  readonly width: number;
  readonly isInput: boolean;
}

export interface InstanceModel {
  readonly module: number;
  readonly token: number;
  /** For each of the child's ports, the first token of what is connected to it. */
  readonly portTokens: readonly number[];
  readonly connections: Int32Array;
}

/** An elaborated module, with the same signal numbers, and the tokens that its parts come from. */
export interface ModuleModel {
  /** Modules that were made from one text share this number. */
  readonly source: number;
  readonly nets: readonly NetModel[];
  readonly ports: readonly PortModel[];
  readonly firstGate: number;
  readonly drivers: Int32Array;
  /** For each wire, the token at which it is assigned, or -1. */
  readonly wireToken: Int32Array;
  readonly gateCell: Uint16Array;
  readonly pinStart: Int32Array;
  readonly pins: Int32Array;
  /** Two numbers for each gate: the first and last token of its expression. */
  readonly gateTokens: Int32Array;
  readonly instances: readonly InstanceModel[];
}

export interface FaultJob {
  readonly cells: readonly Cell[];
  /** Children before parents, so the top is last. */
  readonly modules: readonly ModuleModel[];
  readonly spec: Spec;
  /** The input bits of a vector that fails. */
  readonly counterexample: Uint8Array;
  /** As `Date.now()` counts, which all threads share. */
  readonly deadline: number;
}

export type Operator = '&' | '|' | '^';

/** Signals are in the numbering of the module where the change was found. */
export type Change =
  | {
      readonly kind: 'operator';
      readonly from: Operator;
      readonly to: Operator;
      readonly inverts: boolean;
    }
  | { readonly kind: 'invert-result'; readonly removes: boolean }
  | { readonly kind: 'invert-pin'; readonly signal: number }
  | {
      readonly kind: 'rewire';
      readonly from: number;
      readonly to: number;
      readonly isOneBit: boolean;
    }
  | { readonly kind: 'swap'; readonly tokens: readonly [number, number] };

/** A run of tokens in one module. */
export interface Origin {
  readonly module: number;
  readonly first: number;
  readonly last: number;
}

/** A change that makes every vector that was tried come out right. */
export interface Repair extends Origin {
  readonly change: Change;
  /** It changes only some of the bits or loop passes that share this text. */
  readonly isPartial: boolean;
  readonly isWiring: boolean;
}

/** A place where inverting a value repairs failing vectors. */
export interface Lead extends Origin {
  readonly signal: number;
  /** How many of the failing vectors it repairs. */
  readonly repaired: number;
  /** From 0 to 1: the share repaired, less for each further copy that this takes. */
  readonly score: number;
  readonly isWiring: boolean;
}

export interface Evidence {
  /** The input bits of the failing vectors that leads are counted on. */
  readonly failing: readonly Uint8Array[];
  /** Those of some vectors that pass. */
  readonly passing: readonly Uint8Array[];
  /** The lowest bit of the result that was seen wrong. */
  readonly column?: number;
  readonly leads: readonly Lead[];
  readonly repairs: readonly Repair[];
}
