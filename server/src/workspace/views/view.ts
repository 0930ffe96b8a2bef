import { pathTo, slackOf, timingOf } from '../../analysis/timing';
import type { ElaboratedModule } from '../../elaborate/module';
import { bitName } from '../../elaborate/shape';
import { flatten } from '../../netlist/flatten';
import { gateOrigin } from '../../netlist/naming';
import type { Netlist } from '../../netlist/netlist';
import type { Designs } from '../designs';
import { firstStep, startName, stepsTo } from '../paths';
import { reportOf } from '../report';
import { findBit, type FoundBit } from './nets';
import type { DesignView, OutputPort, ShownPath, ShownStep } from './results';

function outputsOf(designs: Designs, netlist: Netlist): OutputPort[] {
  const { circuit, top } = netlist;
  const { arrival, delay } = timingOf(circuit);
  return circuit.ports.flatMap(({ name, direction, signals }, port) => {
    if (direction === 'input') return [];
    const bits = Array.from(signals, (signal, bit) => {
      const { start, stages } = pathTo(circuit, signal);
      return {
        net: bitName(top.ports[port], bit),
        arrival: arrival[signal],
        slack: delay - arrival[signal],
        start: startName(firstStep(designs, netlist, start)),
        gates: stages.length,
      };
    });
    return [{ name, bits }];
  });
}

function shownSteps(designs: Designs, netlist: Netlist, signal: number): ShownStep[] {
  const [start, ...gates] = stepsTo(designs, netlist, signal);
  // A constant is written nowhere, so it points to the gate that reads it.
  const { place } = start.cell === 'constant' ? (gates.at(0) ?? start) : start;
  return [
    { ...start, net: startName(start), place, instances: [] },
    ...pathTo(netlist.circuit, signal).stages.map(({ gate }, index) => ({
      ...gates[index],
      instances: gateOrigin(netlist, gate).path.map(({ name, module, span }, depth, path) => ({
        name,
        module: module.name,
        place: designs.place(depth > 0 ? path[depth - 1].module : netlist.top, span),
      })),
    })),
  ];
}

function shownPath(
  designs: Designs,
  netlist: Netlist,
  { name, signal }: FoundBit,
  outputSlack: number | undefined,
): ShownPath {
  const slack = outputSlack ?? slackOf(netlist.circuit)[signal];
  return {
    endpoint: name,
    arrival: timingOf(netlist.circuit).arrival[signal],
    slack: Number.isFinite(slack) ? slack : undefined,
    steps: shownSteps(designs, netlist, signal),
  };
}

export function viewOf(designs: Designs, top: ElaboratedModule, net?: string): DesignView {
  const netlist = flatten(top);
  const { criticalPath, ...report } = reportOf(designs, top);
  const outputs = outputsOf(designs, netlist);
  // Of equally late bits the highest comes first, as it ends the critical path.
  const worstPaths = outputs
    .flatMap(({ bits }) => bits)
    .reverse()
    .sort((a, b) => b.arrival - a.arrival);
  const chosen = net === undefined ? undefined : findBit(netlist, net);
  const end = chosen ?? (criticalPath && findBit(netlist, criticalPath.endpoint));
  const output = worstPaths.find((bit) => bit.net === end?.name);
  return {
    ...report,
    outputs,
    worstPaths,
    path: end && shownPath(designs, netlist, end, output?.slack),
    missingNet: chosen ? undefined : net,
  };
}
