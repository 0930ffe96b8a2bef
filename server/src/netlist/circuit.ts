import type { Cell } from '../cells/cell';
import type { Electrical } from '../cells/electrical';

/** Signals are numbered: three constants, the input bits in port order, then one per gate. */
export const ZERO = 0;
export const ONE = 1;
/** An `x`, a `z` or an undriven bit. */
export const UNKNOWN = 2;
export const FIRST_INPUT = 3;

export interface CircuitPort {
  readonly name: string;
  readonly direction: 'input' | 'output';
  /** As declared; gate-level designs often compute signed products on unsigned ports. */
  readonly signed: boolean;
  /** The declared range `[msb:lsb]`, in either order; both 0 for a scalar. */
  readonly msb: number;
  readonly lsb: number;
  /** Least significant bit first. */
  readonly signals: Int32Array;
  /** Of a pin that was cut from a wider port: that port's name, and what the source calls the pin. */
  readonly whole?: string;
  readonly alias?: string;
}

/** Data, clock, clear and preset. Clear and preset act at once, while they are high. */
export const REGISTER_PINS = 4;

/** Flip-flops and latches. Each is also a gate with no pins, so paths start at it and no loop runs through it. */
export interface Registers {
  readonly gates: Int32Array;
  /** REGISTER_PINS signals for each. */
  readonly pins: Int32Array;
  /** ZERO, ONE or UNKNOWN, at power-up. */
  readonly initial: Uint8Array;
}

/**
 * The logic of a flat design with no loops, as plain data that can be sent to a worker.
 * Gates are in topological order, and gate `g` drives signal `firstGate + g`.
 */
export interface Circuit {
  readonly cells: readonly Cell[];
  /** Of the cells in use alone, as a whole library's tables are too large to send. */
  readonly electrical?: ReadonlyMap<number, Electrical>;
  readonly ports: readonly CircuitPort[];
  readonly firstGate: number;
  /** Absent in a combinational design. Only simulation/cycles/ can simulate one that has them. */
  readonly registers?: Registers;
  /** For each RAM, in the order of the instances, the signals at its ports. Absent where there is none. */
  readonly ramInputs?: readonly Int32Array[];
  /** Per gate, an index into `cells`. */
  readonly gateCell: Uint16Array;
  /** Gate `g` reads the signals `pins[pinStart[g]]` up to, but not including, `pins[pinStart[g + 1]]`. */
  readonly pinStart: Int32Array;
  readonly pins: Int32Array;
}

/** Gates in topological order: a flat circuit, or one module's own. */
export type Gates = Omit<Circuit, 'ports'>;

/** What the gate that drives `signal` reads. */
export function pinsOf({ firstGate, pinStart, pins }: Gates, signal: number): Int32Array {
  return pins.subarray(pinStart[signal - firstGate], pinStart[signal - firstGate + 1]);
}

/** The signals, and all that reach them without passing a register. */
export function faninOf(gates: Gates, signals: readonly number[]): Set<number> {
  const reached = new Set(signals);
  for (const signal of reached)
    if (signal >= gates.firstGate) for (const pin of pinsOf(gates, signal)) reached.add(pin);
  return reached;
}

/** The signals, and all that reach them over any number of cycles. */
export function signalsBehind(circuit: Circuit, signals: Iterable<number>): Uint8Array {
  const { firstGate, gateCell, registers } = circuit;
  const places = new Map(Array.from(registers?.gates ?? [], (gate, place) => [gate, place]));
  const reached = new Uint8Array(firstGate + gateCell.length);
  const open = [...signals];
  for (let signal = open.pop(); signal !== undefined; signal = open.pop()) {
    if (reached[signal]) continue;
    reached[signal] = 1;
    if (signal < firstGate) continue;
    const place = places.get(signal - firstGate);
    const sources =
      registers && place !== undefined
        ? registers.pins.subarray(REGISTER_PINS * place, REGISTER_PINS * (place + 1))
        : pinsOf(circuit, signal);
    for (const source of sources) open.push(source);
  }
  return reached;
}
