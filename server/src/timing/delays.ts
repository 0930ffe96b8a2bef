// The delay model: what each pin's delay is in this circuit, given the loads and slews there.
import { EDGES, FROM_CLOCK, lookUp, passes, type Edge, type Electrical } from '../cells/electrical';
import { memoise } from '../common/memo';
import { tidy } from '../common/round';
import { REGISTER_PINS, type Circuit } from '../netlist/circuit';

export type ElectricalCircuit = Circuit & Required<Pick<Circuit, 'electrical'>>;

export function isElectrical(circuit: Circuit): circuit is ElectricalCircuit {
  return circuit.electrical !== undefined;
}

/** The place of a signal's or a gate's figure for one edge. */
export const edgeIndex = (item: number, edge: Edge): number => 2 * item + edge;

/** The place of the delay from an edge at one of the circuit's pins to an edge at its gate's output. */
export const arcIndex = (pin: number, from: Edge, to: Edge): number => 4 * pin + 2 * from + to;

export interface Delays {
  /** By `edgeIndex` of a signal. */
  readonly load: Float64Array;
  readonly slew: Float64Array;
  /** By `arcIndex`; -Infinity where the one edge cannot cause the other. */
  readonly arc: Float64Array;
  /** From the clock, by `edgeIndex` of a gate; -Infinity where no path starts. */
  readonly launch: Float64Array;
}

/** Calls `visit` for each pin that a signal drives, registers' pins too. */
export function forEachReader(
  { gateCell, pinStart, pins, registers }: Circuit,
  visit: (signal: number, cell: number, pin: number) => void,
): void {
  gateCell.forEach((cell, gate) => {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
      visit(pins[pin], cell, pin - pinStart[gate]);
  });
  registers?.pins.forEach((signal, index) => {
    const gate = registers.gates[Math.floor(index / REGISTER_PINS)];
    visit(signal, gateCell[gate], index % REGISTER_PINS);
  });
}

export function electricalOf({ electrical }: ElectricalCircuit, cell: number): Electrical {
  const found = electrical.get(cell);
  if (!found) throw new Error(`The circuit has no cell ${cell}.`);
  return found;
}

function loadsOf(circuit: ElectricalCircuit): Float64Array {
  const { firstGate, gateCell } = circuit;
  const load = new Float64Array(2 * (firstGate + gateCell.length));
  gateCell.forEach((cell, gate) => {
    const first = 2 * (firstGate + gate);
    load.fill(electricalOf(circuit, cell).outputCapacitance, first, first + 2);
  });
  forEachReader(circuit, (signal, cell, pin) => {
    const { capacitance } = electricalOf(circuit, cell).inputs[pin];
    for (const edge of EDGES) load[edgeIndex(signal, edge)] += capacitance[edge];
  });
  return load;
}

/** Inputs and clocks have no slew, outputs and wires no load. A net takes the worst slew of any arc. */
export const delaysOf = memoise((circuit: ElectricalCircuit): Delays => {
  const { firstGate, gateCell, pinStart, pins } = circuit;
  const load = loadsOf(circuit);
  const slew = new Float64Array(load.length);
  const arc = new Float64Array(4 * pins.length).fill(-Infinity);
  const launch = new Float64Array(2 * gateCell.length).fill(-Infinity);
  gateCell.forEach((cell, gate) => {
    for (const { pin, sense, delay: delays, slew: slews } of electricalOf(circuit, cell).arcs) {
      for (const to of EDGES) {
        const [delayTable, slewTable] = [delays[to], slews[to]];
        const output = edgeIndex(firstGate + gate, to);
        for (const from of EDGES) {
          if (!delayTable || !passes(sense, from, to)) continue;
          const isLaunch = pin === FROM_CLOCK;
          const inputSlew = isLaunch ? 0 : slew[edgeIndex(pins[pinStart[gate] + pin], from)];
          const delay = tidy(lookUp(delayTable, inputSlew, load[output]));
          const at = isLaunch ? edgeIndex(gate, to) : arcIndex(pinStart[gate] + pin, from, to);
          const target = isLaunch ? launch : arc;
          target[at] = Math.max(target[at], delay);
          if (slewTable)
            slew[output] = Math.max(slew[output], lookUp(slewTable, inputSlew, load[output]));
        }
      }
    }
  });
  return { load, slew, arc, launch };
});
