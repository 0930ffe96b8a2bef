import { choicesOf } from '../cells/choices';
import { cover, Role } from '../cells/cover';
import { Op } from '../cells/patterns';
import { exert } from '../common/effort';
import { IntList } from '../common/int-list';
import type { Span } from '../common/place';
import { FIRST_NODE, Flag, ONE, X, ZERO, type LogicGraph, type Site } from './bits/graph';
import type { ModuleContext, PlacedCell } from './context';
import { floatingOf } from './floating';
import { FIRST_WIRE, NO_DRIVER, type ElaboratedModule } from './module';

export interface Mapped extends Pick<
  ElaboratedModule,
  'firstGate' | 'drivers' | 'gates' | 'registers' | 'operators' | 'floating'
> {
  /** For each wire and each cell's root in the graph, its signal in the module. */
  readonly signalOf: Int32Array;
}

/** Finds what is alive, and the nodes that cells must end at: the named, the shared and the boundaries. */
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
    if (op[node] !== Op.Leaf || flags[node] & Flag.Alias) continue;
    role[node] = Role.Root;
    if (left[node] !== NO_DRIVER && !(flags[node] & Flag.Weak)) role[left[node]] = Role.Root;
  }
  const read = (node: number): void => {
    role[node] =
      role[node] === Role.Dead && !(flags[node] & Flag.Boundary) ? Role.Inner : Role.Root;
  };
  for (let node = graph.size - 1; node >= FIRST_NODE; node--) {
    if (flags[node] & Flag.Alias && role[node] !== Role.Dead)
      role[node] = role[left[node]] = Role.Root;
    if (op[node] === Op.Leaf) continue;
    if (role[node] === Role.Dead && flags[node] & Flag.Written) role[node] = Role.Root;
    if (role[node] === Role.Dead) continue;
    read(left[node]);
    if (op[node] !== Op.Not) read(right[node]);
  }
  return role;
}

interface HeldCell extends PlacedCell {
  readonly initial: number;
  /** Its output is a wire that it drives, not a node that stands for it. */
  readonly drivesWire?: true;
}

function registersOf({ library, registers, placed }: ModuleContext): HeldCell[] {
  const inferred = registers.map(({ kind, net, bit, where, pins, initial }): HeldCell => {
    const [, , clear, preset] = pins.map((node) => node !== ZERO);
    const cell = choicesOf(library).register(kind, { clear, preset });
    const output = net.wires.first + bit;
    return { cell, inputs: pins, output, site: where, initial, drivesWire: true };
  });
  const named = placed.filter(({ cell }) => library.cells[cell].storage);
  return [...named.map((cell) => ({ ...cell, initial: X })), ...inferred];
}

/** Collects a module's gates. Their pins are still nodes of the graph. */
class GateList {
  readonly cell = new IntList();
  readonly pinStart = new IntList();
  readonly pins = new IntList();
  readonly estimated = new IntList();
  readonly operators = new IntList();
  readonly span: Span[] = [];

  constructor(private readonly library: ModuleContext['library']) {
    this.pinStart.push(0);
  }

  /** Returns its number. */
  add(cell: number, inputs: readonly number[], site: Span, isEstimated = false): number {
    exert(1);
    this.cell.push(cell);
    this.span.push(site);
    for (const input of inputs) this.pins.push(input);
    this.pinStart.push(this.pins.length);
    this.estimated.push(Number(isEstimated || this.library.cells[cell].isStandIn === true));
    return this.cell.length - 1;
  }

  standsFor(site: Site, gate: number): void {
    this.operators.push(site.at ?? site.first);
    this.operators.push(gate);
  }
}

/** Covers a module's operators with library cells, and numbers the signals that remain. */
export function mapToCells(context: ModuleContext, connected: readonly Int32Array[]): Mapped {
  const { graph, library, placed } = context;
  const [op, left, right, flags] = [
    graph.op.items,
    graph.left.items,
    graph.right.items,
    graph.flags.items,
  ];
  const isWire = new Uint8Array(graph.size);
  const aliases: number[] = [];
  for (let node = 0; node < graph.size; node++) {
    if (op[node] !== Op.Leaf) continue;
    if (flags[node] & Flag.Alias) aliases.push(node);
    else isWire[node] = 1;
  }
  for (const { output } of placed) isWire[output] = 0;
  const signalOf = new Int32Array(graph.size).fill(X);
  signalOf.set([ZERO, ONE]);
  let firstGate = FIRST_WIRE;
  for (let node = FIRST_NODE; node < graph.size; node++)
    if (isWire[node]) signalOf[node] = firstGate++;

  const list = new GateList(library);
  const registers = registersOf(context);
  const pinsOf = (cells: readonly PlacedCell[]): Int32Array =>
    Int32Array.from(cells.flatMap(({ inputs }) => inputs));
  const registerPins = pinsOf(registers);
  const role = assignRoles(graph, [...connected, registerPins, pinsOf(placed)]);
  cover({ op, left, right, role }, library, (cell, root, inputs, members) => {
    const isEstimated = members.some((member) => flags[member] & Flag.Estimated);
    const gate = list.add(cell, inputs, graph.sites[root], isEstimated);
    signalOf[root] = firstGate + gate;
    for (const member of members) list.standsFor(graph.sites[member], gate);
  });
  const addPlaced = ({ cell, inputs, output, site }: PlacedCell, isRegister: boolean): void => {
    const gate = list.add(cell, isRegister ? [] : inputs, site);
    signalOf[output] = firstGate + gate;
    list.standsFor(site, gate);
  };
  for (const each of placed) if (!library.cells[each.cell].storage) addPlaced(each, false);

  const drivers = new Int32Array(firstGate).fill(NO_DRIVER);
  for (const register of registers) {
    const { cell, output, site, drivesWire } = register;
    if (drivesWire) drivers[signalOf[output]] = firstGate + list.add(cell, [], site);
    else addPlaced(register, true);
  }
  for (const alias of aliases) signalOf[alias] = signalOf[left[alias]];
  for (let node = FIRST_NODE; node < graph.size; node++) {
    if (isWire[node] && left[node] !== NO_DRIVER && drivers[signalOf[node]] === NO_DRIVER)
      drivers[signalOf[node]] = signalOf[left[node]];
  }
  const gates = {
    cell: new Uint16Array(list.cell.toArray()),
    pinStart: list.pinStart.toArray(),
    pins: list.pins.toArray().map((node) => signalOf[node]),
    span: list.span,
    estimated: new Uint8Array(list.estimated.toArray()),
  };
  const held = {
    pins: registerPins.map((node) => signalOf[node]),
    initial: Uint8Array.from(registers, ({ initial }) => initial),
  };
  const operators = list.operators.toArray();
  const floating = floatingOf(context, connected, signalOf);
  return { signalOf, firstGate, drivers, gates, registers: held, operators, floating };
}
