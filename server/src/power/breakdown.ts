// Where in the hierarchy the energy goes.
import { remembered } from '../common/memo';
import { moduleNames } from '../cost/modules';
import type { ElaboratedModule } from '../elaborate/module';
import { instanceOfSlot, instancePath, TOP } from '../netlist/instance-tree';
import type { Netlist } from '../netlist/netlist';
import type { Designs } from '../project/designs';
import type { Measurement } from './measure';
import type { Energy, InstanceEnergy, ModuleEnergy } from './results';

const MOST_INSTANCES = 2000;

/** Adds up signals' energy. */
export class EnergyTally {
  total = 0;
  private glitches = 0;

  get energy(): Energy {
    const { total, glitches } = this;
    return { energyPerOperation: total, glitchShare: total > 0 ? glitches / total : 0 };
  }

  addSignal({ functional, glitches, costs }: Measurement, signal: number): void {
    this.total += (functional[signal] + glitches[signal]) * costs[signal];
    this.glitches += glitches[signal] * costs[signal];
  }

  add(other: EnergyTally): void {
    this.total += other.total;
    this.glitches += other.glitches;
  }
}

export class Breakdown {
  /** For each instance, of its own gates; the top's has the inputs too. */
  private readonly own: number[];
  private readonly within: EnergyTally[];

  constructor(
    private readonly designs: Designs,
    private readonly netlist: Netlist,
    measurement: Measurement,
  ) {
    const { instances, gateSlot, circuit } = netlist;
    const within = (this.within = instances.module.map(() => new EnergyTally()));
    for (let signal = 0; signal < measurement.costs.length; signal++) {
      const gate = signal - circuit.firstGate;
      const instance = gate < 0 ? TOP : instanceOfSlot(instances, gateSlot[gate]);
      within[instance].addSignal(measurement, signal);
    }
    this.own = within.map(({ total }) => total);
    for (let instance = within.length - 1; instance > TOP; instance--)
      within[instances.parent[instance]].add(within[instance]);
  }

  modules(): ModuleEnergy[] {
    const { top, instances } = this.netlist;
    const names = moduleNames(top);
    const groups = new Map<string, { module: ElaboratedModule; members: number[] }>();
    instances.module.forEach((module, instance) => {
      const name = names.get(module) ?? module.name;
      remembered(groups, name, () => ({ module, members: [] })).members.push(instance);
    });
    return [...groups].map(([name, { module, members }]) => {
      const tally = new EnergyTally();
      for (const instance of members) tally.add(this.within[instance]);
      return {
        name,
        place: this.designs.place(module),
        instances: members.length,
        ownEnergy: members.reduce((sum, instance) => sum + this.own[instance], 0),
        ...tally.energy,
      };
    });
  }

  of(instance: number): Energy & { readonly path: string } {
    const path = instancePath(this.netlist.instances, instance).map(({ name }) => name);
    return { path: path.join('.'), ...this.within[instance].energy };
  }

  /** A parent has at least its child's energy and a lower number, so it sorts first. */
  instances(): InstanceEnergy[] {
    const { instances } = this.netlist;
    const listed = [...this.within.keys()]
      .slice(1)
      .sort((a, b) => this.within[b].total - this.within[a].total || a - b)
      .slice(0, MOST_INSTANCES);
    const positions = new Map(listed.map((instance, position) => [instance, position]));
    return listed.map((instance) => {
      const path = instancePath(instances, instance);
      const parent = instances.parent[instance];
      return {
        ...this.of(instance),
        module: instances.module[instance].name,
        depth: path.length,
        parent: positions.get(parent),
        place: this.designs.place(instances.module[parent], path[path.length - 1].nameSpan),
      };
    });
  }
}
