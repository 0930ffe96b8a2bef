import type { WordInfo } from '../netlist/ports';
import type { Edit } from '../project/results';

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

/** `text` replaces `place`, the part of a word that is already typed. */
export interface Completion extends Edit {
  readonly kind: 'keyword' | 'port' | 'parameter';
  readonly detail?: string;
}
