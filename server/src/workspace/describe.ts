import { portDelays, slackOf, timingOf } from '../analysis/timing';
import type { Position, Span } from '../common/place';
import type { ElaboratedModule } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { FIRST_INPUT, UNKNOWN, type Circuit } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { idOf, type Designs } from './designs';
import { cellsOf, figuresOf } from './figures';
import { CONSTANT_NAMES } from './paths';
import type {
  BitTiming,
  Description,
  ModuleDescription,
  NetDescription,
  OperatorDescription,
} from './results';

const MOST_PORTS_IN_TABLE = 16;

/** One token of one module. */
interface Cursor {
  readonly designs: Designs;
  readonly module: ElaboratedModule;
  readonly token: number;
  readonly span: Span;
}

function describeModule(
  { designs, module, span }: Cursor,
  described: ElaboratedModule,
): ModuleDescription {
  return {
    kind: 'module',
    place: designs.place(module, span),
    module: described.name,
    parameters: described.parameters,
    ...figuresOf(described),
    cells: cellsOf(described),
    pinDelays:
      described.ports.length <= MOST_PORTS_IN_TABLE ? portDelays(flatten(described).circuit) : [],
  };
}

function describeInstance(cursor: Cursor): ModuleDescription | undefined {
  const { module, token } = cursor;
  const named = module.instances.filter(({ nameSpan }) => nameSpan.first === token);
  const instances =
    named.length > 0
      ? named
      : module.instances.filter(({ moduleSpan }) => moduleSpan.first === token);
  if (instances.length === 0) return undefined;
  const [{ name, module: child }] = instances;
  const count = instances.filter((instance) => instance.module === child).length;
  return { ...describeModule(cursor, child), instance: { name, count } };
}

function driverName({ firstGate, cells, gateCell }: Circuit, signal: number): string {
  if (signal >= firstGate) return cells[gateCell[signal - firstGate]].name;
  return signal >= FIRST_INPUT ? 'input' : CONSTANT_NAMES[signal];
}

/** The wires that a name stands for, over every turn of the loops around it. */
function mentionedWires({ module: { mentions, nets }, token }: Cursor): Map<number, number> {
  const netOfWire = new Map<number, number>();
  for (let at = 0; at < mentions.length; at += 4) {
    if (mentions[at] !== token) continue;
    const [net, offset, width] = mentions.subarray(at + 1, at + 4);
    for (let bit = offset; bit < offset + width; bit++)
      netOfWire.set(nets[net].firstBit + bit, net);
  }
  return netOfWire;
}

function describeNet(cursor: Cursor): NetDescription | undefined {
  const { designs, module, span } = cursor;
  const wires = [...mentionedWires(cursor)].sort(([a], [b]) => a - b);
  if (wires.length === 0) return undefined;
  const { circuit, signalOf, live } = flatten(module);
  const [{ arrival }, slack] = [timingOf(circuit), slackOf(circuit)];
  const bits = wires.map(([wire, index]): BitTiming => {
    const net = module.nets[index];
    const signal = signalOf[wire];
    return {
      name: bitName(net, wire - net.firstBit),
      arrival: arrival[signal],
      slack:
        live[wire] && signal >= FIRST_INPUT && Number.isFinite(slack[signal])
          ? slack[signal]
          : undefined,
      driver:
        signal === UNKNOWN && module.drivers[wire] < 0 ? 'undriven' : driverName(circuit, signal),
    };
  });
  const { name } = module.nets[wires[0][1]];
  return {
    kind: 'net',
    place: designs.place(module, span),
    name,
    design: module.name,
    estimated: figuresOf(module).estimated,
    bits,
  };
}

function describeOperator({
  designs,
  module,
  token,
  span,
}: Cursor): OperatorDescription | undefined {
  const { operators, gates, library } = module;
  const own = new Set<number>();
  for (let at = 0; at < operators.length; at += 2)
    if (operators[at] === token) own.add(operators[at + 1]);
  if (own.size === 0) return undefined;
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
    estimated: [...own].some((gate) => gates.estimated[gate]),
    cells: library.cells
      .map(({ name, transistors, delay }, cell) => ({
        cell: name,
        count: counts[cell],
        transistors: counts[cell] * transistors,
        delay,
      }))
      .filter(({ count }) => count > 0),
  };
}

export function describe(
  designs: Designs,
  file: string,
  position: Position,
): Description | undefined {
  const offset = designs.sources.offset(file, position);
  for (const parsed of designs.hardwareIn(file)) {
    const token = parsed.tokenAt(file, offset);
    if (token === undefined) continue;
    const module = designs.elaborate(idOf(parsed));
    const cursor = { designs, module, token, span: { first: token, last: token } };
    if (token === module.ast.name.first) return describeModule(cursor, module);
    return describeInstance(cursor) ?? describeNet(cursor) ?? describeOperator(cursor);
  }
  return undefined;
}
