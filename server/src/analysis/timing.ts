import { memoise } from '../common/memo';
import { REGISTER_PINS, type Circuit, type CircuitPort } from '../netlist/circuit';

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
}

/** A gate on a path, and the pin through which the path enters it. */
export interface Stage {
  readonly gate: number;
  readonly pin: number;
}

function signalCount({ firstGate, gateCell }: Circuit): number {
  return firstGate + gateCell.length;
}

function outputsOf({ ports }: Circuit): CircuitPort[] {
  return ports.filter(({ direction }) => direction === 'output');
}

/** The signal on each register's data pin. */
export function registerInputs({ registers }: Circuit): Int32Array {
  return (
    registers?.gates.map((_, index) => registers.pins[REGISTER_PINS * index]) ?? new Int32Array()
  );
}

/** Fills in the gates' arrivals from those of the inputs and constants. */
function propagate(
  { cells, firstGate, gateCell, pinStart, pins }: Circuit,
  arrival: Float64Array,
  clockEdge = 0,
): Float64Array {
  for (let gate = 0; gate < gateCell.length; gate++) {
    // A register has no pins, and starts a path at the clock edge.
    let latest = pinStart[gate] === pinStart[gate + 1] ? clockEdge : -Infinity;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
      latest = Math.max(latest, arrival[pins[pin]]);
    arrival[firstGate + gate] = latest + cells[gateCell[gate]].delay;
  }
  return arrival;
}

export const timingOf = memoise((circuit: Circuit): Timing => {
  const arrival = propagate(circuit, new Float64Array(signalCount(circuit)));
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
  return { arrival, delay, worst, worstRegister };
});

/** For each signal, how much later it could arrive without adding delay; Infinity if it reaches no output. */
export const slackOf = memoise((circuit: Circuit): Float64Array => {
  const { cells, firstGate, gateCell, pinStart, pins } = circuit;
  const { arrival, delay } = timingOf(circuit);
  const required = new Float64Array(arrival.length).fill(Infinity);
  for (const { signals } of outputsOf(circuit))
    for (const signal of signals) required[signal] = delay;
  for (const signal of registerInputs(circuit)) required[signal] = delay;
  for (let gate = gateCell.length - 1; gate >= 0; gate--) {
    const atPins = required[firstGate + gate] - cells[gateCell[gate]].delay;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
      required[pins[pin]] = Math.min(required[pins[pin]], atPins);
  }
  return required.map((time, signal) => time - arrival[signal]);
});

/** The slowest path to a signal: the input, constant or register where it starts, then its gates. */
export function pathTo(circuit: Circuit, end: number): { start: number; stages: Stage[] } {
  const { firstGate, pinStart, pins } = circuit;
  const { arrival } = timingOf(circuit);
  const stages: Stage[] = [];
  let signal = end;
  while (signal >= firstGate && pinStart[signal - firstGate] < pinStart[signal - firstGate + 1]) {
    const gate = signal - firstGate;
    const inputs = pins.subarray(pinStart[gate], pinStart[gate + 1]);
    // On a tie the higher signal wins, so that a path starts at an input and not at a constant.
    signal = inputs.reduce((best, next) =>
      (arrival[next] - arrival[best] || next - best) > 0 ? next : best,
    );
    stages.push({ gate, pin: inputs.indexOf(signal) });
  }
  return { start: signal, stages: stages.reverse() };
}

/** The longest delay from each input port to each output port that it reaches. */
export function portDelays(circuit: Circuit): { from: string; to: string; delay: number }[] {
  const arrival = new Float64Array(signalCount(circuit));
  return circuit.ports.flatMap((input) => {
    if (input.direction === 'output') return [];
    arrival.fill(-Infinity);
    for (const signal of input.signals) arrival[signal] = 0;
    propagate(circuit, arrival, -Infinity);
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
  return propagate(circuit, arrival);
}
