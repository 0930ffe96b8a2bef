import { remembered } from '../common/memo';
import { bitName } from '../elaborate/shape';
import { REGISTER_PINS, type Circuit } from '../netlist/circuit';
import { gateOrigin } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import { portSignals, type Word } from '../netlist/ports';
import type { Designs } from '../project/designs';
import { timingOf } from '../timing/timing';
import { EnergyTally } from './breakdown';
import type { Measurement } from './measure';
import type { HeatMap } from './results';

const MOST_BANDS = 32;
const UNREACHED = -1;

/**
 * For each gate, the first of the outputs that it reaches through the fewest registers. Given more
 * cycles, every gate of a shift-and-add design would reach bit 0.
 */
function columnsOf(circuit: Circuit, outputs: readonly number[]): Int32Array {
  const { firstGate, gateCell, pinStart, pins, registers } = circuit;
  const column = new Int32Array(gateCell.length).fill(UNREACHED);
  const held = new Map(Array.from(registers?.gates ?? [], (gate, index) => [gate, index]));
  // Grows by the registers' inputs, which so wait until the nearer gates have their columns.
  const roots = outputs.map((signal, index) => ({ pending: [signal], index }));
  for (const { pending, index } of roots) {
    for (let signal = pending.pop(); signal !== undefined; signal = pending.pop()) {
      const gate = signal - firstGate;
      if (gate < 0 || column[gate] !== UNREACHED) continue;
      column[gate] = index;
      pending.push(...pins.subarray(pinStart[gate], pinStart[gate + 1]));
      const first = REGISTER_PINS * (held.get(gate) ?? NaN);
      if (registers && first >= 0)
        roots.push({ pending: [...registers.pins.subarray(first, first + REGISTER_PINS)], index });
    }
  }
  return column;
}

/** `words` are the outputs as the spec reads them, so that scalar ports come in the order of their weight. */
export function heatMapOf(
  designs: Designs,
  netlist: Netlist,
  words: readonly Word[],
  measurement: Measurement,
): HeatMap {
  const { top, circuit } = netlist;
  const signals = portSignals(circuit);
  const names = top.ports.flatMap((port) =>
    Array.from({ length: port.shape.width }, (_, bit) => bitName(port, bit)),
  );
  const bits = words.flatMap((word) => word.bits);
  const column = columnsOf(
    circuit,
    bits.map((bit) => signals[bit]),
  );
  const { arrival, delay } = timingOf(circuit);
  const times = new Set(arrival.subarray(circuit.firstGate));
  const bands = Math.max(1, Math.min(MOST_BANDS, Math.ceil(times.size / 2)));
  const bandDelay = delay / bands;

  const cells = new Map<
    number,
    { tally: EnergyTally; gates: number; hottest: number; most: number }
  >();
  column.forEach((index, gate) => {
    if (index === UNREACHED) return;
    const signal = circuit.firstGate + gate;
    const band = Math.min(bands - 1, Math.max(0, Math.ceil(arrival[signal] / bandDelay) - 1) || 0);
    const cell = remembered(cells, index * bands + band, () => ({
      tally: new EnergyTally(),
      gates: 0,
      hottest: gate,
      most: 0,
    }));
    const before = cell.tally.total;
    cell.tally.addSignal(measurement, signal);
    cell.gates++;
    const own = cell.tally.total - before;
    if (own > cell.most) Object.assign(cell, { hottest: gate, most: own });
  });
  return {
    columns: bits.map((bit) => names[bit]),
    bands,
    bandDelay,
    delayUnit: top.library.units.delay,
    cells: [...cells].map(([key, { tally, gates, hottest }]) => {
      const { net, module, span } = gateOrigin(netlist, hottest);
      return {
        column: Math.floor(key / bands),
        band: key % bands,
        gates,
        hottest: { net, place: designs.place(module, span) },
        ...tally.energy,
      };
    }),
  };
}
