import type { Circuit } from '../netlist/circuit';

/** A gate on a path, and the pin through which the path enters it. */
export interface PathStage {
  readonly gate: number;
  readonly pin: number;
  readonly delay: number;
  /** Of this path, which may be earlier than the other edge of the same net. */
  readonly arrival: number;
  /** At the gate's output, where the library tells the two apart. */
  readonly edge?: 'rise' | 'fall';
}

export interface Path {
  /** An input, a constant or a register. */
  readonly start: number;
  readonly startArrival: number;
  readonly stages: PathStage[];
}

export interface PathStart {
  readonly start: number;
  readonly gates: number;
}

/** Searches paths under one kind of delay. Its arrays have a time for each signal. */
export interface Timer {
  /** Fills in the gates' times from those of the inputs and constants. */
  propagate(arrival: Float64Array, clockEdge: number): Float64Array;
  /** With every input at 0. */
  readonly arrival: Float64Array;
  /** `required` is finite at the ends of paths. */
  slack(required: Float64Array): Float64Array;
  pathTo(end: number): Path;
  /** Of that path, in time that does not grow with its length when many are asked for. */
  startOf(end: number): PathStart;
}

export function signalCount({ firstGate, gateCell }: Circuit): number {
  return firstGate + gateCell.length;
}
