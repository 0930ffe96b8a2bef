// Runs given vectors on a clocked design, from power-up.
import { FIRST_INPUT, ONE, UNKNOWN, ZERO, type Circuit } from '../../netlist/circuit';
import { portSignals, type PortValues } from '../../netlist/ports';
import type { CycleSpan } from '../results';
import { Driver, RESET_CYCLES, type Operands } from './driver';
import { Machine, type ClockedCircuit } from './machine';
import { patienceOf, type Iterative, type Level, type Pipeline, type Protocol } from './protocol';

/** With a protocol, a vector is an operation's operands. Without, it is every input on one cycle. */
export interface Bench {
  readonly circuit: ClockedCircuit;
  /** By its place among the ports. */
  readonly clock?: number;
  readonly protocol?: Protocol;
}

export interface Played extends CycleSpan {
  /** The inputs at the start, and the outputs at the end. */
  readonly values: PortValues;
}

export interface Cycle {
  /** Every signal, just before the clock rises. */
  readonly signals: Int32Array;
  /** What the registers hold once it has risen. */
  readonly state: Int32Array;
  /** The vector whose result is read now. */
  readonly played?: Played;
}

type Moment = Omit<Cycle, 'played'> & { readonly index: number };

/** Cycles that a pipeline needs, before its first operands, to forget the state that it began in. */
export const warmUpOf = ({ depth, latency }: Pipeline): number => Math.max(depth - latency, 0);

export function portValues(circuit: ClockedCircuit, signals: Int32Array): PortValues {
  return Uint8Array.from(portSignals(circuit), (signal) => signals[signal]);
}

/** Without `outputs`, they are unknown. */
export function joined(
  { ports }: Circuit,
  inputs: ArrayLike<number>,
  outputs?: Int32Array,
): PortValues {
  return Uint8Array.from(
    ports.flatMap(({ direction, signals }) =>
      Array.from(
        signals,
        (signal) => (direction === 'input' ? inputs : outputs)?.[signal] ?? UNKNOWN,
      ),
    ),
  );
}

function* byCycle({ circuit, clock }: Bench, vectors: Iterable<Uint8Array>): Generator<Cycle> {
  const machine = new Machine(circuit, clock);
  let cycles = 0;
  for (const inputs of vectors) {
    const index = cycles++;
    const signals = machine.cycle(inputs).slice();
    const played = { start: index, end: index, values: portValues(circuit, signals) };
    yield { signals, state: machine.state, played };
  }
}

class Player {
  private readonly driver: Driver;
  private readonly zeros: Operands;
  private cycles = 0;

  constructor(
    private readonly circuit: ClockedCircuit,
    private readonly protocol: Protocol,
  ) {
    this.driver = new Driver(circuit, protocol);
    this.zeros = this.driver.operands(() => ZERO);
  }

  *play(vectors: Iterable<Uint8Array>): Generator<Cycle> {
    const { protocol } = this;
    const { reset } = protocol;
    for (let cycle = 0; reset && cycle < RESET_CYCLES; cycle++)
      yield this.step(this.zeros, [reset]);
    if (protocol.kind === 'pipeline') yield* this.stream(protocol, vectors);
    else for (const vector of vectors) yield* this.operate(protocol, this.operandsOf(vector));
  }

  /** Zeros come before the first vector and after the last. */
  private *stream(protocol: Pipeline, vectors: Iterable<Uint8Array>): Generator<Cycle> {
    for (let cycle = 0; cycle < warmUpOf(protocol); cycle++) yield this.step(this.zeros);
    const inFlight: Moment[] = [];
    const feed = (operands: Operands): Cycle => {
      const now = this.step(operands);
      const first = inFlight.push(now) > protocol.latency ? inFlight.shift() : undefined;
      return first ? this.finish(first, now) : now;
    };
    for (const vector of vectors) yield feed(this.operandsOf(vector));
    for (let cycle = 0; cycle < protocol.latency; cycle++) yield feed(this.zeros);
  }

  private *operate(protocol: Iterative, operands: Operands): Generator<Cycle> {
    const { start, isStartHeld, done, latency, gap, isResultLate, isFlagPrompt } = protocol;
    const flag = done && this.circuit.ports[done.port];
    const first = this.step(operands, [start]);
    let hasWaited = false;
    for (let now = first; ; now = this.step(operands, isStartHeld ? [start] : [])) {
      const waited = now.index - first.index;
      const level = flag && now.signals[flag.signals[0]];
      // A flag that is still up from the operation before says nothing of this one.
      const isDone = done ? hasWaited && level === done.level : waited === latency;
      if (isFlagPrompt || (done && level === (done.level ^ 1))) hasWaited = true;
      if (isDone || waited >= patienceOf(protocol)) {
        if (isDone && isResultLate) {
          yield now;
          now = this.step(operands);
        }
        yield this.finish(first, now, isDone ? undefined : flag?.name);
        break;
      }
      yield now;
    }
    for (let cycle = 0; cycle < gap; cycle++) yield this.step(operands);
  }

  private finish(first: Moment, last: Moment, awaited?: string): Cycle {
    const outputs = awaited === undefined ? last.signals : undefined;
    const values = joined(this.circuit, first.signals, outputs);
    return { ...last, played: { start: first.index, end: last.index, awaited, values } };
  }

  private operandsOf(vector: Uint8Array): Operands {
    const { ports } = this.circuit;
    return this.driver.operands((port, bit) => vector[ports[port].signals[bit] - FIRST_INPUT]);
  }

  private step(operands: Operands, active?: readonly Level[]): Moment {
    const trace = (this.driver.trace = new Array<Int32Array>());
    this.driver.cycle(operands, active);
    return { signals: trace[0], state: this.driver.machine.state, index: this.cycles++ };
  }
}

/** Each vector holds a level for every input bit; those that the bench drives are ignored. */
export function runCycles(bench: Bench, vectors: Iterable<Uint8Array>): Generator<Cycle> {
  const { circuit, protocol } = bench;
  return protocol ? new Player(circuit, protocol).play(vectors) : byCycle(bench, vectors);
}

/** Every signal in the second half of a cycle, while the clock is high. */
export function afterEdge({ circuit, clock }: Bench, { signals, state }: Cycle): Int32Array {
  if (clock === undefined) return signals;
  const inputs = signals.slice(FIRST_INPUT, circuit.firstGate);
  inputs[circuit.ports[clock].signals[0] - FIRST_INPUT] = ONE;
  // A machine that has just been given its state sees no edge.
  const still = new Machine(circuit);
  still.state = state;
  return still.cycle(inputs);
}
