// What one transition of each signal costs.
import { EDGES, meanOf } from '../cells/electrical';
import type { Circuit } from '../netlist/circuit';
import {
  delaysOf,
  edgeIndex,
  electricalOf,
  forEachReader,
  isElectrical,
  type ElectricalCircuit,
} from '../timing/delays';
import { signalCount } from '../timing/timer';

/** An output of the design drives one inverter. */
const OUTPUT_TRANSISTORS = 2;
/** Data and clock. */
const REGISTER_INPUTS = 2;

/** The transistors that each signal switches, with a cell's shared evenly among its pins. */
function switchedLoads(circuit: Circuit): Float64Array {
  const load = new Float64Array(signalCount(circuit));
  forEachReader(circuit, (signal, cell, pin) => {
    const { transistors, pins, storage } = circuit.cells[cell];
    const shared = storage ? REGISTER_INPUTS : pins.length;
    if (pin < shared) load[signal] += transistors / shared;
  });
  for (const { direction, signals } of circuit.ports)
    if (direction === 'output') for (const signal of signals) load[signal] += OUTPUT_TRANSISTORS;
  return load;
}

/** The driver's internal energy, that of charging the pins on the net, and theirs. */
function libraryEnergies(circuit: ElectricalCircuit): Float64Array {
  const { firstGate, gateCell, pinStart, pins } = circuit;
  const { load, slew } = delaysOf(circuit);
  const meanAt = (figures: Float64Array, signal: number): number =>
    EDGES.reduce((sum: number, edge) => sum + figures[edgeIndex(signal, edge)], 0) / EDGES.length;
  const energy = new Float64Array(signalCount(circuit));
  gateCell.forEach((cell, gate) => {
    const inputs = pins.subarray(pinStart[gate], pinStart[gate + 1]);
    const inputSlew = Array.from(inputs).reduce(
      (sum, pin) => sum + meanAt(slew, pin) / inputs.length,
      0,
    );
    const own = electricalOf(circuit, cell);
    const internal = meanOf(own.energy, inputSlew, meanAt(load, firstGate + gate));
    energy[firstGate + gate] = Math.max(0, internal) + own.outputCapacitance * own.energyPerLoad;
  });
  forEachReader(circuit, (signal, cell, pin) => {
    const { inputs, energyPerLoad } = electricalOf(circuit, cell);
    const [rise, fall] = inputs[pin].capacitance;
    const internal = meanOf(inputs[pin].energy, meanAt(slew, signal), 0);
    energy[signal] += Math.max(0, internal) + ((rise + fall) / 2) * energyPerLoad;
  });
  return energy;
}

export function transitionEnergies(circuit: Circuit, isRelative: boolean): Float64Array {
  return isRelative || !isElectrical(circuit) ? switchedLoads(circuit) : libraryEnergies(circuit);
}
