import { memoise } from '../common/memo';
import type { Position, Span } from '../common/place';
import { memoryBitsOf } from '../cost/cost';
import { cellCount, cellsOf, figuresOf, hasLoads } from '../cost/figures';
import { netOf, type ElaboratedModule } from '../elaborate/module';
import { bitName, bitsName } from '../elaborate/shape';
import { FIRST_INPUT, UNKNOWN, type Circuit } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { TOP } from '../netlist/instance-tree';
import type { Power } from '../power/estimates';
import type { Designs } from '../project/designs';
import { finiteSlack, portArrival, signalAt, slackAt, worstFirst } from '../timing/instances';
import { constantName } from '../timing/paths';
import { portDelays, timingOf } from '../timing/timing';
import type {
  BitTiming,
  Description,
  ModuleDescription,
  NetDescription,
  OperatorDescription,
  RamDescription,
} from './results';
import type { TextTiming } from './timing';
import { captureOf } from './timing/registers';
import { gatesAt, instancesAt, wiresAt } from './timing/token-index';
import { instanceInfo, shownInstance, wordsOf, type InstanceView } from './timing/view';

const MOST_PORTS_IN_TABLE = 16;

/** One token of one module. */
interface Cursor {
  readonly designs: Designs;
  readonly power: Power;
  readonly view: InstanceView;
  readonly module: ElaboratedModule;
  readonly token: number;
  readonly span: Span;
}

const pinDelaysOf = memoise((module: ElaboratedModule) => portDelays(flatten(module).circuit));

function describeModule(
  { designs, power, view: { netlist }, module, span }: Cursor,
  instance: number,
): ModuleDescription {
  const described = netlist.instances.module[instance];
  const located = { netlist, instance };
  const hasTable = described.ports.length <= MOST_PORTS_IN_TABLE;
  const arrivals = (hasTable ? described.ports : []).map((port) => ({
    port: port.name,
    arrival: portArrival(located, port),
  }));
  return {
    kind: 'module',
    place: designs.place(module, span),
    module: described.name,
    parameters: described.parameters,
    ...figuresOf(described),
    cells: cellsOf(described),
    ...memoryBitsOf(described),
    pinDelays: hasTable ? pinDelaysOf(described) : [],
    power: power.energyOf(located),
    context: instance === TOP ? undefined : { ...instanceInfo(located), arrivals },
  };
}

function describeInstance(cursor: Cursor): ModuleDescription | undefined {
  const { view, module, token } = cursor;
  const positions = instancesAt(module, token);
  if (positions.length === 0) return undefined;
  const firstChild = view.netlist.instances.firstChild[view.instance];
  const [worst] = worstFirst(
    view.netlist,
    positions.map((position) => firstChild + position),
  );
  const { name, module: child } = module.instances[worst - firstChild];
  const count = positions.filter((position) => module.instances[position].module === child).length;
  return { ...describeModule(cursor, worst), instance: { name, count } };
}

function driverName(circuit: Circuit, signal: number): string {
  const { firstGate, cells, gateCell } = circuit;
  if (signal >= firstGate) return cells[gateCell[signal - firstGate]].name;
  return signal >= FIRST_INPUT ? 'input' : constantName(circuit, signal);
}

function describeNet({
  designs,
  power,
  view,
  module,
  token,
  span,
}: Cursor): NetDescription | undefined {
  const wires = wiresAt(module, token).flatMap((wire) => {
    const net = netOf(module, wire);
    return net ? { wire, net, offset: wire - net.firstBit } : [];
  });
  if (wires.length === 0) return undefined;
  const { circuit } = view.netlist;
  const { arrival } = timingOf(circuit);
  const bits = wires.map(({ wire, net, offset }): BitTiming => {
    const signal = signalAt(view, wire);
    return {
      name: bitName(net, offset),
      arrival: arrival[signal],
      slack: finiteSlack(slackAt(view, wire)),
      driver:
        signal === UNKNOWN && module.drivers[wire] < 0 ? 'undriven' : driverName(circuit, signal),
    };
  });
  let next = 0;
  const values = wordsOf(
    view,
    wires.map(({ wire }) => wire),
  )?.map((word) => {
    const own = wires.slice(next, (next += word.bits.length));
    const offsets = own.map(({ offset }) => offset);
    return { ...word, name: bitsName(own[0].net, offsets) };
  });
  const shown = shownInstance(view);
  return {
    kind: 'net',
    place: designs.place(module, span),
    name: wires[0].net.name,
    shown,
    estimated: shown.estimated,
    bits,
    isClocked: circuit.registers !== undefined,
    capture: captureOf(
      view,
      wires.map(({ wire }) => wire),
    ),
    activity: power.activityOf(
      view,
      wires.map(({ wire }) => wire),
    ),
    values,
  };
}

function describeRam({ designs, module, token, span }: Cursor): RamDescription | undefined {
  const ram = module.rams.find(({ tokens }) => tokens.has(token));
  if (!ram) return undefined;
  const { name, words, bits, isReadOnly } = ram;
  const place = designs.place(module, span);
  return { kind: 'ram', place, name, words, bits, isReadOnly, estimated: false };
}

function describeOperator({
  designs,
  module,
  token,
  span,
}: Cursor): OperatorDescription | undefined {
  const { gates, library } = module;
  const own = gatesAt(module, token);
  if (own.length === 0) return undefined;
  const counts = library.cells.map(() => 0);
  const covers = { ...span };
  for (const gate of own) {
    counts[gates.cell[gate]]++;
    covers.first = Math.min(covers.first, gates.span[gate].first);
    covers.last = Math.max(covers.last, gates.span[gate].last);
  }
  return {
    kind: 'operator',
    place: designs.place(module, span),
    covers: designs.place(module, covers),
    units: library.units,
    isTypical: hasLoads(library) || undefined,
    estimated: own.some((gate) => gates.estimated[gate]),
    cells: library.cells.flatMap((cell, index) =>
      counts[index] > 0 && cell.part !== 'other'
        ? { ...cellCount(cell, counts[index]), delay: cell.delay }
        : [],
    ),
  };
}

export function describe(
  designs: Designs,
  timing: TextTiming,
  power: Power,
  file: string,
  position: Position,
): Description | undefined {
  const offset = designs.sources.offset(file, position);
  for (const parsed of designs.hardwareIn(file)) {
    const token = parsed.tokenAt(file, offset);
    if (token === undefined) continue;
    const view = timing.viewOf(parsed);
    const { module } = view;
    const cursor = { designs, power, view, module, token, span: { first: token, last: token } };
    if (token === module.ast.name.first) return describeModule(cursor, view.instance);
    return (
      describeInstance(cursor) ??
      describeNet(cursor) ??
      describeRam(cursor) ??
      describeOperator(cursor)
    );
  }
  return undefined;
}
