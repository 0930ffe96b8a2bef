// How often a net switches, estimated by transition densities (Najm, 1993). Inputs count as
// independent and no glitch dies out, so the figures serve to rank nets and for nothing else.
import type { Cell } from '../cells/cell';
import { truthTable } from '../cells/formula';
import { memoise } from '../common/memo';
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { portSignals } from '../netlist/ports';
import { evaluateEveryInput } from '../simulation/evaluate';

export interface SignalStatistics {
  /** Of being 1. */
  readonly probability: number;
  /** Transitions in one operation. */
  readonly density: number;
}

export const RANDOM: SignalStatistics = { probability: 0.5, density: 0.5 };
export const LOW: SignalStatistics = { probability: 0, density: 0 };
export const HIGH: SignalStatistics = { probability: 1, density: 0 };

/** Up to here a part is taken whole, which is exact where its gates share inputs, as an adder's do. */
const MOST_TABLE_INPUTS = 5;

const tableOfCell = memoise(({ formula, pins }: Cell) => truthTable(formula, pins.length));

const tablesOfOutputs = memoise((circuit: Circuit): Uint8Array[] => {
  const inputs = circuit.firstGate - FIRST_INPUT;
  const rows = evaluateEveryInput(circuit).map((ports) => ports.slice(inputs));
  return Array.from(rows[0], (_, output) => Uint8Array.from(rows, (row) => row[output]));
});

function throughTable(table: Uint8Array, pins: readonly SignalStatistics[]): SignalStatistics {
  let [probability, density] = [0, 0];
  table.forEach((value, row) => {
    const chance = pins.reduce(
      (product, pin, index) =>
        product * ((row >> index) & 1 ? pin.probability : 1 - pin.probability),
      1,
    );
    probability += chance * value;
    pins.forEach((pin, index) => {
      if (table[row ^ (1 << index)] !== value) density += chance * pin.density;
    });
  });
  return { probability, density };
}

/** Of every output bit, given those of every input bit. */
export function activitiesFrom(
  circuit: Circuit,
  inputs: readonly SignalStatistics[],
): SignalStatistics[] {
  if (inputs.length <= MOST_TABLE_INPUTS)
    return tablesOfOutputs(circuit).map((table) => throughTable(table, inputs));
  const { cells, gateCell, pinStart, pins } = circuit;
  const signals = [LOW, HIGH, RANDOM, ...inputs];
  gateCell.forEach((cell, gate) => {
    const read = Array.from(pins.subarray(pinStart[gate], pinStart[gate + 1]), (at) => signals[at]);
    signals.push(throughTable(tableOfCell(cells[cell]), read));
  });
  return Array.from(portSignals(circuit), (signal) => signals[signal]).slice(inputs.length);
}
