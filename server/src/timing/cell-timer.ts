import { ChainEnds, END } from '../common/chain-ends';
import type { Circuit } from '../netlist/circuit';
import { signalCount, type Path, type PathStage, type PathStart, type Timer } from './timer';

/** Where each cell has one delay. */
export class CellTimer implements Timer {
  readonly arrival: Float64Array;
  private chains?: ChainEnds;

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
    for (let pin = this.latestPin(signal); pin !== END; pin = this.latestPin(signal)) {
      const gate = signal - firstGate;
      const { delay } = cells[gateCell[gate]];
      stages.push({ gate, pin: pin - pinStart[gate], delay, arrival: arrival[signal] });
      signal = pins[pin];
    }
    return { start: signal, startArrival: arrival[signal], stages: stages.reverse() };
  }

  startOf(end: number): PathStart {
    this.chains ??= new ChainEnds(this.arrival.length, (signal) => {
      const pin = this.latestPin(signal);
      return pin === END ? END : this.circuit.pins[pin];
    });
    const { end: start, links: gates } = this.chains.from(end);
    return { start, gates };
  }

  /** An index into the circuit's pins; END where a path starts. */
  private latestPin(signal: number): number {
    const { firstGate, pinStart, pins } = this.circuit;
    const { arrival } = this;
    const gate = signal - firstGate;
    if (gate < 0 || pinStart[gate] === pinStart[gate + 1]) return END;
    let best = pinStart[gate];
    // On a tie the higher signal wins, so that a path starts at an input and not at a constant.
    for (let pin = best + 1; pin < pinStart[gate + 1]; pin++)
      if ((arrival[pins[pin]] - arrival[pins[best]] || pins[pin] - pins[best]) > 0) best = pin;
    return best;
  }
}
