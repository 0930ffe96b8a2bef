import type { Circuit } from '../netlist/circuit';
import { signalCount, type Path, type PathStage, type Timer } from './timer';

/** Where each cell has one delay. */
export class CellTimer implements Timer {
  readonly arrival: Float64Array;

  constructor(private readonly circuit: Circuit) {
    this.arrival = this.propagate(new Float64Array(signalCount(circuit)), 0);
  }

  propagate(arrival: Float64Array, clockEdge: number): Float64Array {
    const { cells, firstGate, gateCell, pinStart, pins } = this.circuit;
    for (let gate = 0; gate < gateCell.length; gate++) {
      // A register has no pins, and starts a path at the clock edge.
      let latest = pinStart[gate] === pinStart[gate + 1] ? clockEdge : -Infinity;
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
        latest = Math.max(latest, arrival[pins[pin]]);
      arrival[firstGate + gate] = latest + cells[gateCell[gate]].delay;
    }
    return arrival;
  }

  slack(required: Float64Array): Float64Array {
    const { cells, firstGate, gateCell, pinStart, pins } = this.circuit;
    for (let gate = gateCell.length - 1; gate >= 0; gate--) {
      const atPins = required[firstGate + gate] - cells[gateCell[gate]].delay;
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
        required[pins[pin]] = Math.min(required[pins[pin]], atPins);
    }
    return required.map((time, signal) => time - this.arrival[signal]);
  }

  pathTo(end: number): Path {
    const { cells, firstGate, gateCell, pinStart, pins } = this.circuit;
    const { arrival } = this;
    const stages: PathStage[] = [];
    let signal = end;
    while (signal >= firstGate && pinStart[signal - firstGate] < pinStart[signal - firstGate + 1]) {
      const gate = signal - firstGate;
      const inputs = pins.subarray(pinStart[gate], pinStart[gate + 1]);
      // On a tie the higher signal wins, so that a path starts at an input and not at a constant.
      const source = inputs.reduce((best, next) =>
        (arrival[next] - arrival[best] || next - best) > 0 ? next : best,
      );
      const { delay } = cells[gateCell[gate]];
      stages.push({ gate, pin: inputs.indexOf(source), delay, arrival: arrival[signal] });
      signal = source;
    }
    return { start: signal, startArrival: arrival[signal], stages: stages.reverse() };
  }
}
