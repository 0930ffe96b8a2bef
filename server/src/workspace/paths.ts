import { pathTo, timingOf, type Endpoint, type Stage } from '../analysis/timing';
import { bitName } from '../elaborate/shape';
import { FIRST_INPUT } from '../netlist/circuit';
import { gateOrigin } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import type { Designs } from './designs';
import type { PathStep, TimingPath } from './results';

export const CONSTANT_NAMES = ['0', '1', 'x'];

function firstStep(designs: Designs, { top, circuit }: Netlist, signal: number): PathStep {
  const start = { delay: 0, arrival: 0, instances: [] };
  if (signal < FIRST_INPUT)
    return { net: CONSTANT_NAMES[signal], cell: 'constant', ...start, place: designs.place(top) };
  const index = circuit.ports.findIndex(
    ({ direction, signals }) => direction === 'input' && signals.includes(signal),
  );
  const port = top.ports[index];
  return {
    net: bitName(port, signal - circuit.ports[index].signals[0]),
    cell: 'input',
    ...start,
    place: designs.place(top, port.span),
  };
}

function gateStep(designs: Designs, netlist: Netlist, { gate, pin }: Stage): PathStep {
  const { circuit } = netlist;
  const cell = circuit.cells[circuit.gateCell[gate]];
  const { net, path, module, span } = gateOrigin(netlist, gate);
  return {
    net,
    cell: cell.name,
    pin: cell.pins[pin],
    delay: cell.delay,
    arrival: timingOf(circuit).arrival[circuit.firstGate + gate],
    instances: path.map(({ name, module: child }) => ({ name, module: child.name })),
    place: designs.place(module, span),
  };
}

export function timingPath(
  designs: Designs,
  netlist: Netlist,
  { port, bit }: Endpoint,
): TimingPath {
  const { start, stages } = pathTo(netlist.circuit, netlist.circuit.ports[port].signals[bit]);
  return {
    endpoint: bitName(netlist.top.ports[port], bit),
    steps: [
      firstStep(designs, netlist, start),
      ...stages.map((stage) => gateStep(designs, netlist, stage)),
    ],
  };
}
