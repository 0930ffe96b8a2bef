/** A cell's function of its pins, by position. */
export type Formula =
  | { readonly op: 'pin'; readonly pin: number }
  | { readonly op: 'not'; readonly operand: Formula }
  | { readonly op: 'and' | 'or' | 'xor'; readonly operands: readonly Formula[] };

export interface Cell {
  readonly name: string;
  readonly pins: readonly string[];
  readonly formula: Formula;
  readonly transistors: number;
  readonly delay: number;
}

export interface Library {
  readonly name: string;
  readonly cells: readonly Cell[];
}
