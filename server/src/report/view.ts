import { symbolOf } from '../cells/symbol';
import { kept } from '../common/heap';
import { remembered } from '../common/memo';
import { decimalsFor } from '../common/units';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { gateOrigin } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import type { Designs } from '../project/designs';
import {
  criticalEnd,
  outputEnd,
  ramEnds,
  registerEnds,
  timingAt,
  type PathEnd,
} from '../timing/endpoints';
import { finiteSlack, gatesTo } from '../timing/instances';
import {
  DATA_PIN,
  endName,
  firstStep,
  gateCount,
  startName,
  stepsTo,
  timingPath,
} from '../timing/paths';
import { stageEnds } from '../timing/pipeline';
import type { PathStep } from '../timing/results';
import { slackOf, startOf, timingOf } from '../timing/timing';
import { totalsOf } from './design-report';
import { findBit, type FoundBit } from './nets';
import type { DesignView, OutputBit, PathChoice, ShownPath, ShownStep } from './results';

function inBrief(designs: Designs, netlist: Netlist, end: PathEnd): OutputBit {
  const { start, gates } = startOf(netlist.circuit, end.signal);
  return {
    net: endName(netlist, end),
    ...timingAt(netlist.circuit, end),
    start: startName(firstStep(designs, netlist, start)),
    gates,
  };
}

/** `gates` are those of the last steps. */
function shownSteps(
  designs: Designs,
  netlist: Netlist,
  steps: readonly PathStep[],
  gates: readonly number[],
): ShownStep[] {
  return kept(steps, (step, index) => {
    const at = index - (steps.length - gates.length);
    if (at < 0) {
      // A constant is written nowhere, so it points to the gate that reads it.
      const { place } = step.cell === 'constant' ? (steps.at(1) ?? step) : step;
      return { ...step, net: startName(step), place, instances: [] };
    }
    const { path } = gateOrigin(netlist, gates[at]);
    const instances = path.map(({ name, module, span }, depth) => ({
      name,
      module: module.name,
      place: designs.place(depth > 0 ? path[depth - 1].module : netlist.top, span),
    }));
    const { cells, gateCell } = netlist.circuit;
    const cell = cells[gateCell[gates[at]]];
    const symbol = cell.storage ? undefined : symbolOf(netlist.top.library, cell, step.pin ?? '');
    return { ...step, instances, symbol };
  });
}

function shownPath(designs: Designs, netlist: Netlist, end: PathEnd | FoundBit): ShownPath {
  const { circuit } = netlist;
  const path =
    'name' in end
      ? {
          endpoint: end.name,
          arrival: timingOf(circuit).arrival[end.signal],
          slack: finiteSlack(slackOf(circuit)[end.signal]),
          steps: stepsTo(designs, netlist, end.signal),
        }
      : timingPath(designs, netlist, end);
  const steps = shownSteps(designs, netlist, path.steps, gatesTo(circuit, end));
  return { ...path, gates: gateCount(steps), steps };
}

/** An endpoint, else any net. Of a whole register, as in `sum/D`, the bit whose data is latest. */
function endNamed(
  netlist: Netlist,
  ends: readonly PathEnd[],
  name: string,
): PathEnd | FoundBit | undefined {
  const bit = findBit(netlist, name);
  if (bit) return ends.find((end) => 'port' in end && endName(netlist, end) === bit.name) ?? bit;
  if (!name.endsWith(DATA_PIN)) return undefined;
  const bus = `${name.slice(0, -DATA_PIN.length)}[`;
  return ends.find((end) => {
    const own = endName(netlist, end);
    return !('port' in end) && (own === name || own.startsWith(bus));
  });
}

export function viewOf(
  designs: Designs,
  top: ElaboratedModule,
  { net, stage }: PathChoice,
): DesignView {
  const netlist = flatten(top);
  const { circuit } = netlist;
  const { arrival } = timingOf(circuit);
  const briefs = new Map<PathEnd, OutputBit>();
  const brief = (end: PathEnd): OutputBit =>
    remembered(briefs, end, () => inBrief(designs, netlist, end));
  const ports = circuit.ports.flatMap(({ name, direction, signals }, port) =>
    direction === 'input'
      ? []
      : { name, ends: kept(signals, (_, bit) => outputEnd(circuit, { port, bit })) },
  );
  // Of equally late endpoints, the one that ends the critical path comes first.
  const ends = [
    ...ports.flatMap((port) => port.ends).reverse(),
    ...registerEnds(circuit).values(),
    ...ramEnds(circuit),
  ].sort((a, b) => arrival[b.signal] - arrival[a.signal]);
  const worstPaths = kept(ends, brief);
  const stages = stageEnds(netlist);
  const named = net === undefined ? undefined : endNamed(netlist, ends, net);
  const end = named ?? stages.find((_, index) => index + 1 === stage) ?? criticalEnd(circuit);
  const totals = totalsOf(designs, top);
  const path = end && shownPath(designs, netlist, end);
  const times = [...(path?.steps ?? []), ...worstPaths].map((each) => each.arrival);
  return {
    ...totals,
    decimals: {
      cost: decimalsFor([...totals.cells, ...totals.modules].map(({ cost }) => cost)),
      delay: decimalsFor(times),
    },
    outputs: ports.map((port) => ({ name: port.name, bits: port.ends.map(brief) })),
    worstPaths,
    stages: stages.map(brief),
    path,
    missingNet: named ? undefined : net,
  };
}
