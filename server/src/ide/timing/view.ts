import { figuresOf } from '../../cost/figures';
import { netOf, type ElaboratedModule } from '../../elaborate/module';
import { sizeOf } from '../../elaborate/shape';
import { instancePath } from '../../netlist/instance-tree';
import { idOf } from '../../project/designs';
import {
  finiteSlack,
  instanceSlack,
  instancesOf,
  outputArrival,
  signalAt,
  type Located,
} from '../../timing/instances';
import type { InstanceInfo, ShownInstance, NetValue } from '../results';

/** A module's text, seen as one instance of a design. */
export interface InstanceView extends Located {
  /** With that instance's parameters. */
  readonly module: ElaboratedModule;
  readonly isSelected: boolean;
  /** Of the flat circuit's signals, while a vector of this design is shown. */
  readonly values?: Uint8Array;
}

export function instanceInfo(located: Located): InstanceInfo {
  const { top, instances } = located.netlist;
  return {
    design: idOf(top),
    path: instancePath(instances, located.instance).map(({ name }) => name),
    slack: finiteSlack(instanceSlack(located)),
    arrival: outputArrival(located),
    estimated: figuresOf(top).estimated,
    units: top.library.units,
    parameters: instances.module[located.instance].parameters,
  };
}

export function shownInstance(view: InstanceView): ShownInstance {
  const count = instancesOf(view.netlist, view.module.ast).length;
  return { ...instanceInfo(view), count, isSelected: view.isSelected };
}

/** Splits wires, given in rising order, at each gap, each new net and each new element of an array. */
export function wordsOf(view: InstanceView, wires: readonly number[]): NetValue[] | undefined {
  const { module, values } = view;
  if (!values) return undefined;
  const words: NetValue[] = [];
  for (let at = 0; at < wires.length;) {
    const net = netOf(module, wires[at]);
    if (!net) break;
    const { dimensions, unpacked, signed } = net.shape;
    const width = dimensions.slice(unpacked).reduce((bits, bounds) => bits * sizeOf(bounds), 1);
    let bits = '';
    do bits = '01x'[values[signalAt(view, wires[at++])]] + bits;
    while (wires[at] === wires[at - 1] + 1 && (wires[at] - net.firstBit) % width !== 0);
    words.push({ bits, signed: signed && bits.length === width });
  }
  return words;
}
