/** The jobs that cells do in an adder tree or a carry network. An adder's sum is bit 0 of its result, its carry bit 1. */
export const roles = {
  full: { inputs: 3, outputs: 2, compute: (...[a, b, c]: number[]) => a + b + c },
  half: { inputs: 2, outputs: 2, compute: (...[a, b]: number[]) => a + b },
  halfPlusOne: { inputs: 2, outputs: 2, compute: (...[a, b]: number[]) => a + b + 1 },
  plusOne: { inputs: 1, outputs: 2, compute: (...[a]: number[]) => a + 1 },
  parity: { inputs: 2, outputs: 1, compute: (...[a, b]: number[]) => a ^ b },
  and: { inputs: 2, outputs: 1, compute: (...[a, b]: number[]) => a & b },
  or: { inputs: 2, outputs: 1, compute: (...[a, b]: number[]) => a | b },
  /** Of generate, propagate and the carry in. */
  carry: { inputs: 3, outputs: 1, compute: (...[g, p, c]: number[]) => g | (p & c) },
};

export type Role = keyof typeof roles;

/** One way to fill a role, as plain numbers. */
export interface RoleFigures {
  /** A bit for each pin that takes or gives its signal inverted. */
  readonly invertedInputs: number;
  readonly invertedOutputs: number;
  readonly transistors: number;
  /** For each input in turn, to each output. */
  readonly delays: readonly number[];
}
