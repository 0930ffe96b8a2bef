import { firstWhere } from '../common/binary-search';
import { IntList } from '../common/int-list';
import type { ChildInstance, ElaboratedModule, RamBlock } from '../elaborate/module';

export const TOP = 0;

/**
 * Every instance of a design, breadth first, so that each one's children are neighbours.
 * A slot is one signal of one instance: `base[instance] + signal`.
 */
export interface InstanceTree {
  readonly module: readonly ElaboratedModule[];
  readonly parent: Int32Array;
  readonly firstChild: Int32Array;
  /** Has one more entry than there are instances: the number of slots. */
  readonly base: Int32Array;
}

export function instanceTree(top: ElaboratedModule): InstanceTree {
  const module = [top];
  const [parent, firstChild, base] = [new IntList(), new IntList(), new IntList()];
  parent.push(-1);
  base.push(0);
  for (let instance = 0; instance < module.length; instance++) {
    const { firstGate, gates, instances } = module[instance];
    base.push(base.items[instance] + firstGate + gates.cell.length);
    firstChild.push(module.length);
    for (const child of instances) {
      module.push(child.module);
      parent.push(instance);
    }
  }
  return {
    module,
    parent: parent.toArray(),
    firstChild: firstChild.toArray(),
    base: base.toArray(),
  };
}

/** Every RAM of the design, in the order of the instances. */
export function ramsIn({ module }: InstanceTree): { instance: number; ram: RamBlock }[] {
  if (!module[TOP].hasRam) return [];
  return module.flatMap(({ rams }, instance) => rams.map((ram) => ({ instance, ram })));
}

export function instanceOfSlot({ base }: InstanceTree, slot: number): number {
  return firstWhere(1, base.length - 1, (instance) => base[instance] > slot) - 1;
}

/** The instantiations that lead from the top down to an instance. */
export function instancePath(
  { module, parent, firstChild }: InstanceTree,
  instance: number,
): ChildInstance[] {
  const path: ChildInstance[] = [];
  for (let at = instance; at !== TOP; at = parent[at]) {
    path.push(module[parent[at]].instances[at - firstChild[parent[at]]]);
  }
  return path.reverse();
}
