import { memoise } from '../common/memo';
import { REGISTER_PINS, type Circuit, type CircuitPort } from '../netlist/circuit';
import { CellTimer } from './cell-timer';
import { isElectrical } from './delays';
import { EdgeTimer } from './edge-timer';
import { signalCount, type Path, type PathStart, type Timer } from './timer';

export type { PathStage } from './timer';

export interface Endpoint {
  /** An index into the circuit's ports. */
  readonly port: number;
  readonly bit: number;
}

export interface Timing {
  /** For each signal. */
  readonly arrival: Float64Array;
  readonly delay: number;
  /** The latest output bit; absent where there is no output. */
  readonly worst?: Endpoint;
  /** The register whose data arrives last, where that is later than every output. */
  readonly worstRegister?: number;
  /** The RAM whose ports are reached last, where that is later than every output and register. */
  readonly worstRam?: number;
}

const timerOf = memoise((circuit: Circuit): Timer =>
  isElectrical(circuit) ? new EdgeTimer(circuit) : new CellTimer(circuit),
);

function outputsOf({ ports }: Circuit): CircuitPort[] {
  return ports.filter(({ direction }) => direction === 'output');
}

/** The signal on each register's data pin. */
export function registerInputs({ registers }: Circuit): Int32Array {
  return (
    registers?.gates.map((_, index) => registers.pins[REGISTER_PINS * index]) ?? new Int32Array()
  );
}

export const timingOf = memoise((circuit: Circuit): Timing => {
  const { arrival } = timerOf(circuit);
  let delay = 0;
  let worst: Endpoint | undefined;
  circuit.ports.forEach(({ direction, signals }, port) => {
    if (direction === 'input') return;
    signals.forEach((signal, bit) => {
      if (arrival[signal] < delay) return;
      delay = arrival[signal];
      worst = { port, bit };
    });
  });
  let worstRegister: number | undefined;
  for (const [register, signal] of registerInputs(circuit).entries()) {
    if (arrival[signal] > delay) [delay, worstRegister] = [arrival[signal], register];
  }
  let worstRam: number | undefined;
  for (const [ram, signals] of circuit.ramInputs?.entries() ?? []) {
    for (const signal of signals)
      if (arrival[signal] > delay) [delay, worstRam] = [arrival[signal], ram];
  }
  return { arrival, delay, worst, worstRegister, worstRam };
});

/** For each signal, how much later it could arrive without adding delay; Infinity if it reaches no output. */
export const slackOf = memoise((circuit: Circuit): Float64Array => {
  const { arrival, delay } = timingOf(circuit);
  const required = new Float64Array(arrival.length).fill(Infinity);
  for (const { signals } of outputsOf(circuit))
    for (const signal of signals) required[signal] = delay;
  for (const signals of [registerInputs(circuit), ...(circuit.ramInputs ?? [])])
    for (const signal of signals) required[signal] = delay;
  return timerOf(circuit).slack(required);
});

/** The slowest path to a signal. */
export function pathTo(circuit: Circuit, end: number): Path {
  return timerOf(circuit).pathTo(end);
}

export function startOf(circuit: Circuit, end: number): PathStart {
  return timerOf(circuit).startOf(end);
}

/** The longest delay from each input port to each output port that it reaches. */
export function portDelays(circuit: Circuit): { from: string; to: string; delay: number }[] {
  const arrival = new Float64Array(signalCount(circuit));
  return circuit.ports.flatMap((input) => {
    if (input.direction === 'output') return [];
    arrival.fill(-Infinity);
    for (const signal of input.signals) arrival[signal] = 0;
    timerOf(circuit).propagate(arrival, -Infinity);
    return outputsOf(circuit)
      .map(({ name, signals }) => ({
        from: input.name,
        to: name,
        delay: signals.reduce((latest, signal) => Math.max(latest, arrival[signal]), -Infinity),
      }))
      .filter(({ delay }) => delay >= 0);
  });
}

/** Every signal's arrival, where the input bits do not all arrive at 0. */
export function arrivalsFrom(circuit: Circuit, inputs: readonly number[]): Float64Array {
  const arrival = new Float64Array(signalCount(circuit));
  arrival.set(inputs, circuit.firstGate - inputs.length);
  return timerOf(circuit).propagate(arrival, 0);
}
