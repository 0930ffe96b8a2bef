import type { Library } from '../cells/cell';
import { cover, Role } from '../cells/cover';
import { Op } from '../cells/patterns';
import { IntList } from '../common/int-list';
import type { Span } from '../common/place';
import { FIRST_NODE, Flag, ONE, X, ZERO, type LogicGraph } from './logic/graph';
import { FIRST_WIRE, NO_DRIVER, type ElaboratedModule } from './module';
import type { Register } from './procedural/registers';

export interface Mapped extends Pick<
  ElaboratedModule,
  'firstGate' | 'drivers' | 'gates' | 'registers' | 'operators'
> {
  /** For each wire and each cell's root in the graph, its signal in the module. */
  readonly signalOf: Int32Array;
}

/** Finds what is alive, and the nodes that cells must end at: the named, the shared and the sealed. */
function assignRoles(graph: LogicGraph, connected: readonly Int32Array[]): Uint8Array {
  const [op, left, right, flags] = [
    graph.op.items,
    graph.left.items,
    graph.right.items,
    graph.flags.items,
  ];
  const role = new Uint8Array(graph.size);
  for (const nodes of connected) for (const node of nodes) role[node] = Role.Root;
  for (let node = 0; node < graph.size; node++) {
    if (op[node] !== Op.Leaf) continue;
    role[node] = Role.Root;
    if (left[node] !== NO_DRIVER && !(flags[node] & Flag.Weak)) role[left[node]] = Role.Root;
  }
  const read = (node: number): void => {
    role[node] = role[node] === Role.Dead && !(flags[node] & Flag.Sealed) ? Role.Inner : Role.Root;
  };
  for (let node = graph.size - 1; node >= FIRST_NODE; node--) {
    if (op[node] === Op.Leaf) continue;
    if (role[node] === Role.Dead && flags[node] & Flag.Written) role[node] = Role.Root;
    if (role[node] === Role.Dead) continue;
    read(left[node]);
    if (op[node] !== Op.Not) read(right[node]);
  }
  return role;
}

/** Covers a module's operators with library cells, and numbers the signals that remain. */
export function mapToCells(
  graph: LogicGraph,
  library: Library,
  connected: readonly Int32Array[],
  registers: readonly Register[],
): Mapped {
  const [op, left, right, flags] = [
    graph.op.items,
    graph.left.items,
    graph.right.items,
    graph.flags.items,
  ];
  const signalOf = new Int32Array(graph.size).fill(X);
  signalOf.set([ZERO, ONE]);
  let firstGate = FIRST_WIRE;
  for (let node = FIRST_NODE; node < graph.size; node++)
    if (op[node] === Op.Leaf) signalOf[node] = firstGate++;

  const [cell, pinStart, pins, estimated, operators] = Array.from(
    { length: 5 },
    () => new IntList(),
  );
  const span: Span[] = [];
  pinStart.push(0);
  const registerPins = Int32Array.from(registers.flatMap((register) => register.pins));
  cover(
    { op, left, right, role: assignRoles(graph, [...connected, registerPins]) },
    library,
    (chosen, root, inputs, members) => {
      const gate = cell.length;
      signalOf[root] = firstGate + gate;
      cell.push(chosen);
      span.push(graph.sites[root]);
      for (const input of inputs) pins.push(signalOf[input]);
      pinStart.push(pins.length);
      estimated.push(Number(members.some((member) => flags[member] & Flag.Estimated)));
      for (const member of members) {
        operators.push(graph.sites[member].at ?? graph.sites[member].first);
        operators.push(gate);
      }
    },
  );

  const drivers = new Int32Array(firstGate).fill(NO_DRIVER);
  for (let node = FIRST_NODE; node < graph.size; node++) {
    if (op[node] === Op.Leaf && left[node] !== NO_DRIVER)
      drivers[signalOf[node]] = signalOf[left[node]];
  }
  for (const { kind, net, bit, where } of registers) {
    drivers[signalOf[net.wires.first + bit]] = firstGate + cell.length;
    cell.push(library.cells.findIndex(({ storage }) => storage === kind));
    span.push(where);
    pinStart.push(pins.length);
    estimated.push(0);
  }
  const gates = {
    cell: new Uint16Array(cell.toArray()),
    pinStart: pinStart.toArray(),
    pins: pins.toArray(),
    span,
    estimated: new Uint8Array(estimated.toArray()),
  };
  const held = {
    pins: registerPins.map((node) => signalOf[node]),
    initial: Uint8Array.from(registers, ({ initial }) => initial),
  };
  return { signalOf, firstGate, drivers, gates, registers: held, operators: operators.toArray() };
}
