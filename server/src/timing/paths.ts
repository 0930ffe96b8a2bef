import * as l10n from '@vscode/l10n';
import { kept, requireRoom } from '../common/heap';
import { chained, mapped } from '../common/iterables';
import { memoise } from '../common/memo';
import { bitName } from '../elaborate/shape';
import { FIRST_INPUT, UNKNOWN, type Circuit } from '../netlist/circuit';
import { instancePath, ramsIn } from '../netlist/instance-tree';
import { gateOrigin } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import type { Designs } from '../project/designs';
import { timingAt, type PathEnd } from './endpoints';
import type { PathStep, TimingPath } from './results';
import { pathTo, startOf, timingOf, type PathStage } from './timing';

export const CONSTANT_NAMES = ['0', '1', 'x'];
const RAM_OR_X = 'RAM or x';
/** After the name of a register or a RAM, it names the endpoint there. */
export const DATA_PIN = '/D';
/** So that a path that cannot fit in memory is refused before it is walked. */
const BYTES_PER_STAGE = 130;

/** A RAM's read data is x in the circuit. */
export function constantName({ ramInputs }: Circuit, signal: number): string {
  return ramInputs && signal === UNKNOWN ? RAM_OR_X : CONSTANT_NAMES[signal];
}
/** For each input bit, its port. */
const inputPortsOf = memoise(({ ports, firstGate }: Circuit): Int32Array => {
  const portOf = new Int32Array(firstGate);
  ports.forEach(({ direction, signals }, port) => {
    if (direction === 'input') for (const signal of signals) portOf[signal] = port;
  });
  return portOf;
});

export function firstStep(
  designs: Designs,
  netlist: Netlist,
  signal: number,
  arrival = timingOf(netlist.circuit).arrival[signal],
): PathStep {
  const { top, circuit } = netlist;
  if (signal >= circuit.firstGate) {
    const launch = { gate: signal - circuit.firstGate, pin: 0, delay: arrival, arrival };
    return { ...gateStep(designs, netlist, launch), pin: undefined };
  }
  const start = { delay: 0, arrival: 0, instances: [] };
  if (signal < FIRST_INPUT)
    return {
      net: constantName(circuit, signal),
      cell: 'constant',
      ...start,
      place: designs.place(top),
    };
  const index = inputPortsOf(circuit)[signal];
  const port = top.ports[index];
  return {
    net: bitName(port, signal - circuit.ports[index].signals[0]),
    cell: 'input',
    ...start,
    place: designs.place(top, port.span),
  };
}

function gateStep(designs: Designs, netlist: Netlist, stage: PathStage): PathStep {
  const { gate, pin, edge, delay, arrival } = stage;
  const { circuit } = netlist;
  const cell = circuit.cells[circuit.gateCell[gate]];
  const { net, path, module, span } = gateOrigin(netlist, gate);
  return {
    net,
    cell: cell.name,
    storage: cell.storage,
    pin: cell.pins[pin],
    edge,
    delay,
    arrival,
    instances: path.map(({ name, module: child }) => ({ name, module: child.name })),
    place: designs.place(module, span),
  };
}

/** Each pass makes the steps anew, so that a long path can be printed without being held. */
function lazyStepsTo(designs: Designs, netlist: Netlist, signal: number): Iterable<PathStep> {
  requireRoom(startOf(netlist.circuit, signal).gates * BYTES_PER_STAGE);
  const { start, startArrival, stages } = pathTo(netlist.circuit, signal);
  const gates = mapped(stages, (stage) => gateStep(designs, netlist, stage));
  return chained([firstStep(designs, netlist, start, startArrival)], gates);
}

/** The slowest path to a signal: its start, then a step for each gate. */
export function stepsTo(designs: Designs, netlist: Netlist, signal: number): PathStep[] {
  return kept(lazyStepsTo(designs, netlist, signal), (step) => step);
}

export function endName(netlist: Netlist, end: PathEnd): string {
  if ('port' in end) return bitName(netlist.top.ports[end.port], end.bit);
  if ('register' in end) return gateOrigin(netlist, end.register).net + DATA_PIN;
  const { instance, ram } = ramsIn(netlist.instances)[end.ram];
  return (
    [...instancePath(netlist.instances, instance), ram].map(({ name }) => name).join('.') + DATA_PIN
  );
}

/** A register that captures the path is its last step. */
export function lazyPath(
  designs: Designs,
  netlist: Netlist,
  end: PathEnd,
): TimingPath<Iterable<PathStep>> {
  const endpoint = endName(netlist, end);
  const { arrival, slack } = timingAt(netlist.circuit, end);
  const steps = lazyStepsTo(designs, netlist, end.signal);
  if (!('register' in end)) return { endpoint, arrival, slack, steps };
  const register = gateStep(designs, netlist, { gate: end.register, pin: 0, delay: 0, arrival });
  return { endpoint, arrival, slack, steps: chained(steps, [{ ...register, net: endpoint }]) };
}

export function heldPath(path: TimingPath<Iterable<PathStep>>): TimingPath {
  return { ...path, steps: kept(path.steps, (step) => step) };
}

export function timingPath(designs: Designs, netlist: Netlist, end: PathEnd): TimingPath {
  return heldPath(lazyPath(designs, netlist, end));
}

/** The start, and a register at the end, are no gates. */
export function gateCount(steps: readonly PathStep[]): number {
  return steps.slice(1).filter(({ storage }) => !storage).length;
}

export function hasEdges(steps: readonly PathStep[]): boolean {
  return steps.some(({ edge }) => edge);
}

/** As OpenSTA marks a rise and a fall. */
export function edgeMark({ edge }: PathStep): string {
  return edge ? { rise: '^', fall: 'v' }[edge] : '';
}

/** A path's start as people read it: a bare `x` or `0` would pass for the name of a net. */
export function startName({ net, cell }: PathStep): string {
  if (cell !== 'constant') return net;
  if (net === RAM_OR_X) return l10n.t('RAM or x');
  return net === CONSTANT_NAMES[UNKNOWN] ? l10n.t('undriven or x') : `1'b${net}`;
}
