import { TernaryGraph, not, type Ternary } from '../../logic/ternary';
import { FIRST_INPUT, UNKNOWN, ZERO, ONE } from '../../netlist/circuit';
import { Machine, type ClockedCircuit } from './machine';
import type { Iterative, Level, Protocol } from './protocol';

/** For each of the protocol's data ports, its bits. */
export type Operands = readonly (readonly Ternary[])[];

export interface Outcome {
  /** For each port, what it held when the result was read: unknown if that never happened. */
  readonly ports: readonly (readonly Ternary[])[];
  /** Whether the result came. */
  readonly finished: Ternary;
  /** After how many cycles, where that is the same whatever the symbols stand for. */
  readonly cycles?: number;
}

/** Unsigned, lowest bit first. Undefined unless every bit is a constant. */
export const numberOf = (bits: readonly Ternary[]): bigint | undefined =>
  bits.some((bit) => bit >= UNKNOWN) ? undefined : BigInt(`0b${bits.toReversed().join('')}`);

export const RESET_CYCLES = 2;

/** Plays the testbench: drives a design's ports as its protocol says. */
export class Driver {
  readonly machine: Machine;
  /** Set to an array to have every cycle's signals kept. */
  trace: Int32Array[] | undefined;

  constructor(
    readonly circuit: ClockedCircuit,
    readonly protocol: Protocol,
    readonly logic = new TernaryGraph(),
  ) {
    this.machine = new Machine(circuit, protocol.clock, logic);
  }

  operands(bit: (port: number, index: number) => Ternary): Operands {
    return this.protocol.data.map((port) =>
      Array.from(this.circuit.ports[port].signals, (_, index) => bit(port, index)),
    );
  }

  /** What the registers hold between two cycles: all that it takes to go on from there. */
  get state(): Int32Array {
    this.machine.fall();
    return this.machine.state;
  }

  set state(state: Int32Array) {
    this.machine.state = state;
  }

  forgetState(): void {
    this.machine.state = this.machine.state.fill(UNKNOWN);
  }

  /** Gives each unknown register a symbol, so that latches which pass it on can be seen to settle. */
  nameUnknownState(): void {
    const { logic, machine } = this;
    machine.state = machine.state.map((value) => (value === UNKNOWN ? logic.input() : value));
  }

  /** Reset and start are inactive unless they are listed. Returns the bits of every port. */
  cycle(operands: Operands, active: readonly Level[] = []): Ternary[][] {
    const { circuit, protocol } = this;
    const inputs = new Int32Array(circuit.firstGate - FIRST_INPUT);
    const drive = (port: number, bits: readonly Ternary[]): void =>
      circuit.ports[port].signals.forEach(
        (signal, bit) => (inputs[signal - FIRST_INPUT] = bits[bit]),
      );
    protocol.data.forEach((port, index) => drive(port, operands[index]));
    for (const pulse of [
      protocol.reset,
      protocol.kind === 'iterative' ? protocol.start : undefined,
    ])
      if (pulse) drive(pulse.port, [pulse.level ^ 1]);
    for (const { port, level } of [...protocol.held, ...active]) drive(port, [level]);
    const values = this.machine.cycle(inputs);
    this.trace?.push(values.slice());
    return circuit.ports.map(({ signals }) => Array.from(signals, (signal) => values[signal]));
  }

  reset(operands: Operands): void {
    const { reset } = this.protocol;
    for (let cycle = 0; reset && cycle < RESET_CYCLES; cycle++) this.cycle(operands, [reset]);
  }

  /** One operation, and the gap after it. It is given up after `patience` cycles. */
  operate(operands: Operands, patience: number): Outcome {
    const { logic, machine } = this;
    const { start, isStartHeld, done, latency, gap, isResultLate, isFlagPrompt } = this
      .protocol as Iterative;
    let ports = this.circuit.ports.map(({ signals }) =>
      Array.from(signals, (): Ternary => UNKNOWN),
    );
    let state = machine.state.fill(UNKNOWN);
    let [finished, hasWaited, wasSignalled] = [ZERO, ZERO, ZERO];
    let cycles: number | undefined;
    for (let cycle = 0; cycle <= patience && finished !== ONE; cycle++) {
      const now = this.cycle(operands, cycle === 0 || isStartHeld ? [start] : []);
      const isDone = done
        ? logic.xor(now[done.port][0], done.level ^ 1)
        : Number(cycle === latency);
      // A flag that is still up from the operation before says nothing of this one.
      const isSignalled = logic.and(done ? hasWaited : ONE, isDone);
      const isRead = logic.and(isResultLate ? wasSignalled : isSignalled, not(finished));
      wasSignalled = isSignalled;
      hasWaited = isFlagPrompt ? ONE : logic.or(hasWaited, not(isDone));
      if (isRead === ZERO) continue;
      if (isRead === ONE) cycles = cycle;
      const after = this.state;
      ports = ports.map((bits, port) =>
        bits.map((bit, index) => logic.mux(isRead, now[port][index], bit)),
      );
      state = state.map((bit, index) => logic.mux(isRead, after[index], bit));
      finished = logic.or(finished, isRead);
    }
    if (cycles === undefined) machine.state = state;
    for (let cycle = 0; cycle < gap; cycle++) this.cycle(operands);
    return { ports, finished, cycles };
  }
}
