// A circuit laid out for simulation with delays: truth tables, whole-number times, and an order.
import { EDGES, type Edge } from '../cells/electrical';
import { truthTable } from '../cells/formula';
import { IntList } from '../common/int-list';
import { remembered } from '../common/memo';
import { REGISTER_PINS, type Circuit } from '../netlist/circuit';
import { arcIndex, delaysOf, edgeIndex, isElectrical } from '../timing/delays';
import { timingOf } from '../timing/timing';

/** The critical path takes at most this many ticks, which leaves room for paths through latches. */
const MOST_TICKS = 2e7;
const FINEST_TICKS_PER_UNIT = 1e4;

export interface TimedNetwork {
  readonly circuit: Circuit;
  /** Gate `g`'s output for the pin values `row` is `tables[tableStart[g] + row]`. */
  readonly tables: Uint8Array;
  readonly tableStart: Int32Array;
  /** For each pin, the ticks until its gate's output falls, then until it rises. */
  readonly pinTicks: Int32Array;
  /** The same for each register, from its clock. */
  readonly registerTicks: Int32Array;
  /** For each gate, its place among the registers, or -1. */
  readonly registerOf: Int32Array;
  /** Each gate after those that can change it within one phase of the clock. */
  readonly order: Int32Array;
  /** Latches or resets form a loop, so one pass in that order may not be enough. */
  readonly hasFeedback: boolean;
}

/** The delay to each edge of a gate's output: from one of its pins, or else from the clock. */
function delayFinder(circuit: Circuit): (gate: number, to: Edge, pin?: number) => number {
  if (!isElectrical(circuit)) return (gate) => circuit.cells[circuit.gateCell[gate]].delay;
  const { arc, launch } = delaysOf(circuit);
  return (gate, to, pin) => {
    if (pin === undefined) return Math.max(0, launch[edgeIndex(gate, to)]);
    return Math.max(0, ...EDGES.map((from) => arc[arcIndex(pin, from, to)]));
  };
}

function orderOf(
  circuit: Circuit,
  registerOf: Int32Array,
): Pick<TimedNetwork, 'order' | 'hasFeedback'> {
  const { cells, firstGate, gateCell, pinStart, pins, registers } = circuit;
  const sourcesOf = (gate: number): Int32Array => {
    if (!registers || registerOf[gate] < 0)
      return pins.subarray(pinStart[gate], pinStart[gate + 1]);
    // A flip-flop takes the data that had settled before the phase.
    const skipped = cells[gateCell[gate]].storage === 'latch' ? 0 : 1;
    const first = REGISTER_PINS * registerOf[gate];
    return registers.pins.subarray(first + skipped, first + REGISTER_PINS);
  };
  const order = new IntList();
  const [isSeen, isDone] = [new Uint8Array(gateCell.length), new Uint8Array(gateCell.length)];
  let hasFeedback = false;
  for (let root = 0; root < gateCell.length; root++) {
    const stack = isSeen[root] ? [] : [root];
    for (let gate = stack.at(-1); gate !== undefined; gate = stack.at(-1)) {
      isSeen[gate] = 1;
      const sources = sourcesOf(gate).filter((at) => at >= firstGate && !isDone[at - firstGate]);
      const next = sources.find((signal) => !isSeen[signal - firstGate]);
      if (next !== undefined) {
        stack.push(next - firstGate);
        continue;
      }
      hasFeedback ||= sources.length > 0;
      isDone[gate] = 1;
      order.push(gate);
      stack.pop();
    }
  }
  return { order: order.toArray(), hasFeedback };
}

export function networkOf(circuit: Circuit): TimedNetwork {
  const { cells, gateCell, pinStart, pins, registers } = circuit;
  const longest = Math.max(1e-9, timingOf(circuit).delay);
  const ticksPerUnit = Math.min(
    FINEST_TICKS_PER_UNIT / Math.min(1, 10 ** Math.floor(Math.log10(longest))),
    10 ** Math.floor(Math.log10(MOST_TICKS / longest)),
  );
  const delayOf = delayFinder(circuit);
  // An output of 0 has fallen, so the edges are taken in reverse.
  const ticksOf = (gate: number, pin?: number): number[] =>
    EDGES.toReversed().map((edge) => Math.round(delayOf(gate, edge, pin) * ticksPerUnit));

  const rows: number[] = [];
  const starts = new Map<number, number>();
  const pinTicks = new Int32Array(2 * pins.length);
  const tableStart = Int32Array.from(gateCell, (cell, gate) => {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
      pinTicks.set(ticksOf(gate, pin), 2 * pin);
    return remembered(starts, cell, () => {
      const table = truthTable(cells[cell].formula, cells[cell].pins.length);
      return rows.push(...table) - table.length;
    });
  });
  const registerOf = new Int32Array(gateCell.length).fill(-1);
  const registerGates = Array.from(registers?.gates ?? []);
  registerGates.forEach((gate, index) => (registerOf[gate] = index));
  return {
    circuit,
    tables: Uint8Array.from(rows),
    tableStart,
    pinTicks,
    registerTicks: Int32Array.from(registerGates.flatMap((gate) => ticksOf(gate))),
    registerOf,
    ...(registers
      ? orderOf(circuit, registerOf)
      : { order: Int32Array.from(gateCell.keys()), hasFeedback: false }),
  };
}
