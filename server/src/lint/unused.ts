import { diagnose, type Diagnostic } from '../common/diagnostic';
import type { Span } from '../common/place';
import { sizeText } from '../common/units';
import { costOf } from '../cost/cost';
import type { ElaboratedModule } from '../elaborate/module';
import { signalsBehind } from '../netlist/circuit';
import { TOP } from '../netlist/instance-tree';
import type { Netlist } from '../netlist/netlist';
import { isDiscarded } from '../syntax/discards';
import { switchedOff } from './switched-off';

interface Waste {
  readonly span: Span;
  /** Its outputs, as signals of the module. */
  readonly signals: readonly number[];
  cost: number;
}

/** A select that the others make redundant is still no waste: the `case` needs it to be complete. */
function idleSelectLogic(
  { selects, firstGate, drivers, gates }: ElaboratedModule,
  live: Uint8Array,
): Set<number> {
  const signals = new Set(selects);
  for (const signal of signals) {
    if (signal < 0 || live[signal]) continue;
    const gate = signal - firstGate;
    if (gate < 0) signals.add(drivers[signal]);
    else
      for (const pin of gates.pins.subarray(gates.pinStart[gate], gates.pinStart[gate + 1]))
        signals.add(pin);
  }
  return signals;
}

function unusedGates({ top, live }: Netlist): Waste[] {
  const { firstGate, gates, library } = top;
  const selecting = idleSelectLogic(top, live);
  const waste: Waste[] = [];
  gates.cell.forEach((cell, gate) => {
    // A library cell may well have an output that nothing reads.
    if (live[firstGate + gate] || gates.estimated[gate] || library.cells[cell].part) return;
    if (selecting.has(firstGate + gate)) return;
    waste.push({
      span: gates.span[gate],
      signals: [firstGate + gate],
      cost: library.cells[cell].cost,
    });
  });
  return waste;
}

/** One unused output, such as the last carry of an adder, is normal: only idle instances count. */
function unusedInstances({ top, live, instances }: Netlist): Waste[] {
  return top.instances.flatMap(({ module, nameSpan, connections }, position) => {
    const instance = instances.firstChild[TOP] + position;
    const used = live.subarray(instances.base[instance], instances.base[instance + 1]).includes(1);
    const { cost } = costOf(module);
    if (used || module.estimated || cost === 0) return [];
    const isOutput = module.ports.flatMap(({ direction, shape }) =>
      new Array<boolean>(shape.width).fill(direction === 'output'),
    );
    return { span: nameSpan, signals: [...connections].filter((_, bit) => isOutput[bit]), cost };
  });
}

/** Without what only waits for another value of a parameter, here or in an instance. */
function unwanted(netlist: Netlist, all: Waste[]): Waste[] {
  if (all.length === 0) return all;
  const { instances, signalOf, circuit } = netlist;
  const roots = instances.module.flatMap((module, instance) =>
    Array.from(switchedOff(module).wanted, (signal) => signalOf[instances.base[instance] + signal]),
  );
  const isWanted = signalsBehind(circuit, roots);
  const isMade = (signal: number): boolean => signal >= circuit.firstGate && isWanted[signal] === 1;
  return all.filter(({ signals }) => !signals.some((signal) => isMade(signalOf[signal])));
}

/** The module's own logic that reaches none of its outputs, with one diagnostic for each expression. */
export function unusedLogic(netlist: Netlist): Diagnostic<Span>[] {
  const all = [...unusedGates(netlist), ...unusedInstances(netlist)].filter(
    ({ span }) => !isDiscarded(netlist.top.ast, span.first),
  );
  const outermost: Waste[] = [];
  for (const waste of unwanted(netlist, all).sort(
    (a, b) => a.span.first - b.span.first || b.span.last - a.span.last,
  )) {
    const around = outermost.at(-1);
    if (around && waste.span.last <= around.span.last) around.cost += waste.cost;
    else outermost.push(waste);
  }
  const { units } = netlist.top.library;
  return outermost.map(({ span, cost }) =>
    diagnose('unused-logic', span, { size: sizeText(cost, units) }),
  );
}
