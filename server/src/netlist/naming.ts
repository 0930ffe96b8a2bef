import { ChainEnds, END } from '../common/chain-ends';
import { memoise } from '../common/memo';
import type { Span } from '../common/place';
import { FIRST_WIRE, netOf, type ChildInstance, type ElaboratedModule } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { REGISTER_PINS } from './circuit';
import { instanceOfSlot, instancePath } from './instance-tree';
import type { Netlist } from './netlist';

/** For each gate, the first wire that it drives or else the first gate that reads it. */
const readersOf = memoise((module: ElaboratedModule): Int32Array => {
  const { firstGate, drivers, gates, registers } = module;
  const reader = new Int32Array(gates.cell.length).fill(END);
  const note = (signal: number, by: number): void => {
    if (signal >= firstGate && reader[signal - firstGate] === END) reader[signal - firstGate] = by;
  };
  for (let wire = FIRST_WIRE; wire < firstGate; wire++) note(drivers[wire], wire);
  for (let gate = 0; gate < gates.cell.length; gate++) {
    for (let pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1]; pin++)
      note(gates.pins[pin], firstGate + gate);
  }
  const firstRegister = gates.cell.length - registers.initial.length;
  registers.pins.forEach((signal, pin) => {
    const register = firstRegister + Math.floor(pin / REGISTER_PINS);
    // Only a register that is named by a wire, so that no chain of readers is a loop.
    if (reader[register] !== END && reader[register] < firstGate)
      note(signal, firstGate + register);
  });
  return reader;
});

const chainsOf = memoise((module: ElaboratedModule): ChainEnds => {
  const { firstGate } = module;
  const readers = readersOf(module);
  const next = (signal: number): number => (signal < firstGate ? END : readers[signal - firstGate]);
  return new ChainEnds(firstGate + readers.length, next);
});

/** For each signal, the first instance that it is connected to. */
const firstConnectedIn = memoise(({ firstGate, gates, instances }: ElaboratedModule) => {
  const first = new Int32Array(firstGate + gates.cell.length).fill(END);
  for (let position = instances.length - 1; position >= 0; position--)
    for (const signal of instances[position].connections) first[signal] = position;
  return first;
});

/** Such as `u0.a[3]`, for a signal that is connected to an instance. */
function pinName(parent: ElaboratedModule, signal: number): string | undefined {
  const position = firstConnectedIn(parent)[signal];
  if (position === END) return undefined;
  const { name, module, connections } = parent.instances[position];
  let offset = connections.indexOf(signal);
  for (const port of module.ports) {
    if (offset < port.shape.width) return `${name}.${bitName(port, offset)}`;
    offset -= port.shape.width;
  }
  return undefined;
}

/** The signal that a gate's output is named after: the first wire that it leads to, if there is one. */
export function namedBy(
  module: ElaboratedModule,
  signal: number,
): { signal: number; gatesBefore: number } {
  const { end, links } = chainsOf(module).from(signal);
  return { signal: end, gatesBefore: links > 0 && end < module.firstGate ? links - 1 : links };
}

/** A gate's output goes by the net that it drives. One inside an expression is `net~1`, `net~2`… gates before it. */
export function signalName(module: ElaboratedModule, signal: number): string {
  const { signal: named, gatesBefore } = namedBy(module, signal);
  const net = netOf(module, named);
  const name = net ? bitName(net, named - net.firstBit) : (pinName(module, named) ?? `~${named}`);
  return gatesBefore === 0 ? name : `${name}~${gatesBefore}`;
}

export interface SlotInfo {
  readonly instance: number;
  readonly module: ElaboratedModule;
  /** In that module's own numbering. */
  readonly signal: number;
}

export function slotInfo({ instances }: Netlist, slot: number): SlotInfo {
  const instance = instanceOfSlot(instances, slot);
  return { instance, module: instances.module[instance], signal: slot - instances.base[instance] };
}

export interface GateOrigin {
  /** With its instance path. */
  readonly net: string;
  readonly path: readonly ChildInstance[];
  readonly module: ElaboratedModule;
  readonly span: Span;
}

/** Where one of the circuit's gates was written. */
export function gateOrigin(netlist: Netlist, gate: number): GateOrigin {
  const { instance, module, signal } = slotInfo(netlist, netlist.gateSlot[gate]);
  const path = instancePath(netlist.instances, instance);
  const net = [...path.map(({ name }) => name), signalName(module, signal)].join('.');
  return { net, path, module, span: module.gates.span[signal - module.firstGate] };
}
