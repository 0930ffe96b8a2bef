import { EDGES, FALL, RISE, type Edge } from '../cells/electrical';
import { ChainEnds, END } from '../common/chain-ends';
import { tidy } from '../common/round';
import { arcIndex, delaysOf, edgeIndex, type Delays, type ElectricalCircuit } from './delays';
import { signalCount, type Path, type PathStage, type PathStart, type Timer } from './timer';

const EDGE_NAMES = ['rise', 'fall'] as const;

function bothEdges(times: Float64Array): Float64Array {
  return Float64Array.from({ length: 2 * times.length }, (_, index) => times[index >> 1]);
}

function laterEdges(byEdge: Float64Array, times: Float64Array): Float64Array {
  for (let signal = 0; signal < times.length; signal++)
    times[signal] = Math.max(byEdge[edgeIndex(signal, RISE)], byEdge[edgeIndex(signal, FALL)]);
  return times;
}

/** Where delay depends on the pin, the edge and the load. A signal's time is that of its later edge. */
export class EdgeTimer implements Timer {
  readonly arrival: Float64Array;
  private readonly delays: Delays;
  private readonly byEdge: Float64Array;
  private readonly hasEdges: boolean;
  private chains?: ChainEnds;

  constructor(private readonly circuit: ElectricalCircuit) {
    const signals = signalCount(circuit);
    this.delays = delaysOf(circuit);
    const byEdge = (this.byEdge = this.forward(new Float64Array(2 * signals), 0));
    this.arrival = laterEdges(byEdge, new Float64Array(signals));
    this.hasEdges = byEdge.some((time, index) => time !== byEdge[index ^ 1]);
  }

  propagate(arrival: Float64Array, clockEdge: number): Float64Array {
    return laterEdges(this.forward(bothEdges(arrival), clockEdge), arrival);
  }

  slack(atEnds: Float64Array): Float64Array {
    const { firstGate, gateCell, pinStart, pins } = this.circuit;
    const required = bothEdges(atEnds);
    for (let gate = gateCell.length - 1; gate >= 0; gate--) {
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
        for (const from of EDGES) {
          const input = edgeIndex(pins[pin], from);
          for (const to of EDGES) {
            const delay = this.delays.arc[arcIndex(pin, from, to)];
            const time = required[edgeIndex(firstGate + gate, to)] - delay;
            required[input] = Math.min(required[input], time);
          }
        }
      }
    }
    const slackAt = (index: number): number => tidy(required[index] - this.byEdge[index]);
    return atEnds.map((_, signal) =>
      Math.min(slackAt(edgeIndex(signal, RISE)), slackAt(edgeIndex(signal, FALL))),
    );
  }

  pathTo(end: number): Path {
    const { firstGate, pinStart, pins } = this.circuit;
    const { byEdge } = this;
    const stages: PathStage[] = [];
    let signal = end;
    let edge = this.laterEdge(end);
    for (let cause = this.causeOf(signal, edge); cause; cause = this.causeOf(signal, edge)) {
      const gate = signal - firstGate;
      stages.push({
        gate,
        pin: cause.pin - pinStart[gate],
        delay: cause.delay,
        arrival: byEdge[edgeIndex(signal, edge)],
        edge: this.hasEdges ? EDGE_NAMES[edge] : undefined,
      });
      [signal, edge] = [pins[cause.pin], cause.from];
    }
    const startArrival = byEdge[edgeIndex(signal, edge)];
    return { start: signal, startArrival, stages: stages.reverse() };
  }

  startOf(end: number): PathStart {
    this.chains ??= new ChainEnds(this.byEdge.length, (index) => {
      const cause = this.causeOf(index >> 1, EDGES[index & 1]);
      return cause ? edgeIndex(this.circuit.pins[cause.pin], cause.from) : END;
    });
    const { end: first, links } = this.chains.from(edgeIndex(end, this.laterEdge(end)));
    return { start: first >> 1, gates: links };
  }

  private laterEdge(signal: number): Edge {
    const { byEdge } = this;
    return byEdge[edgeIndex(signal, FALL)] > byEdge[edgeIndex(signal, RISE)] ? FALL : RISE;
  }

  /** The arc that makes this edge as late as it is; none where a path starts. */
  private causeOf(
    signal: number,
    to: Edge,
  ): { pin: number; from: Edge; delay: number } | undefined {
    const { firstGate, pinStart, pins } = this.circuit;
    const gate = signal - firstGate;
    if (gate < 0) return undefined;
    let cause: ReturnType<EdgeTimer['causeOf']>;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      for (const from of EDGES) {
        const delay = this.delays.arc[arcIndex(pin, from, to)];
        const time = tidy(this.byEdge[edgeIndex(pins[pin], from)] + delay);
        // On a tie the higher signal wins, so that a path starts at an input and not at a constant.
        const isPreferred = !cause || pins[pin] > pins[cause.pin];
        if (isPreferred && time === this.byEdge[edgeIndex(signal, to)])
          cause = { pin, from, delay };
      }
    }
    return cause;
  }

  private forward(times: Float64Array, clockEdge: number): Float64Array {
    const { firstGate, gateCell, pinStart, pins } = this.circuit;
    const { arc, launch } = this.delays;
    for (let gate = 0; gate < gateCell.length; gate++) {
      for (const to of EDGES) {
        let latest = clockEdge + launch[edgeIndex(gate, to)];
        for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
          const rising = times[edgeIndex(pins[pin], RISE)] + arc[arcIndex(pin, RISE, to)];
          const falling = times[edgeIndex(pins[pin], FALL)] + arc[arcIndex(pin, FALL, to)];
          latest = Math.max(latest, rising, falling);
        }
        times[edgeIndex(firstGate + gate, to)] = tidy(latest);
      }
    }
    return times;
  }
}
