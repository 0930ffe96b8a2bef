/** A cell's function of its pins, by position. */
export type Formula =
  | { readonly op: 'pin'; readonly pin: number }
  | { readonly op: 'not'; readonly operand: Formula }
  | { readonly op: 'and' | 'or' | 'xor'; readonly operands: readonly Formula[] };

/** A flip-flop by its clock edge, or a latch that is open while its clock is high. */
export type Storage = 'rising' | 'falling' | 'latch';

export interface Cell {
  readonly name: string;
  readonly pins: readonly string[];
  readonly formula: Formula;
  readonly transistors: number;
  readonly delay: number;
  /** Its `formula` is then its next state, and its `delay` counts from the clock. */
  readonly storage?: Storage;
}

export interface Library {
  readonly name: string;
  readonly cells: readonly Cell[];
}
