import { remembered } from '../../common/memo';
import { tidy } from '../../common/round';
import { costOf } from '../../cost/cost';
import type { ChildInstance, ElaboratedModule } from '../../elaborate/module';
import { idOf, isHardware, type Designs } from '../../project/designs';
import { childrenOf, outermost } from '../../project/hierarchy';
import type { DesignId } from '../../project/results';
import type { Scope } from '../scope';
import type { HierarchyNode } from './results';

const SMALLEST_GROUP = 5;

function figures(
  top: ElaboratedModule,
  modules: readonly ElaboratedModule[],
): Omit<HierarchyNode, 'name' | 'module' | 'place' | 'hasChildren'> {
  const sum = (key: 'cost' | 'transistors'): number =>
    tidy(modules.reduce((total, module) => total + costOf(module)[key], 0));
  const isWhole = !modules.some(({ gap }) => gap);
  const total = costOf(top).cost;
  return {
    transistors: isWhole ? sum('transistors') : undefined,
    cost: isWhole ? sum('cost') : undefined,
    units: top.library.units,
    estimated: modules.some(({ estimated }) => estimated),
    share: top.gap || total === 0 ? undefined : sum('cost') / total,
    shareEstimated: top.estimated,
  };
}

function topNode(designs: Designs, design: DesignId): HierarchyNode {
  const top = designs.elaborate(design);
  const { name, instances } = top;
  const place = designs.place(top);
  return { name, module: name, place, hasChildren: instances.length > 0, ...figures(top, [top]) };
}

/** Copies of one statement, under a name such as `row[*].add`. */
function groupsOf({ instances }: ElaboratedModule): { name: string; members: ChildInstance[] }[] {
  const byStatement = new Map<number, ChildInstance[]>();
  for (const instance of instances)
    remembered(byStatement, instance.nameSpan.first, () => []).push(instance);
  return [...byStatement.values()].flatMap((members) =>
    members.length >= SMALLEST_GROUP
      ? [{ name: members[0].name.replace(/\[-?\d+\]/g, '[*]'), members }]
      : members.map((member) => ({ name: member.name, members: [member] })),
  );
}

/** What is directly below an instance, or in one of its groups. Empty where an edit took it away. */
function nodesBelow(
  designs: Designs,
  design: DesignId,
  path: readonly string[],
  group?: string,
): HierarchyNode[] {
  const top = designs.elaborate(design);
  const parent = path.reduce<ElaboratedModule | undefined>(
    (module, step) => module?.instances.find(({ name }) => name === step)?.module,
    top,
  );
  if (!parent) return [];
  const node = (name: string, members: readonly ChildInstance[]): HierarchyNode => {
    const [{ module, nameSpan }] = members;
    const isGroup = members.length > 1;
    return {
      name,
      module: module.name,
      place: designs.place(parent, nameSpan),
      hasChildren: isGroup || module.instances.length > 0,
      count: isGroup ? members.length : undefined,
      ...figures(
        top,
        members.map((member) => member.module),
      ),
    };
  };
  const groups = groupsOf(parent);
  if (group === undefined) return groups.map(({ name, members }) => node(name, members));
  return groups
    .filter(({ name }) => name === group)
    .flatMap(({ members }) => members.map((member) => node(member.name, [member])));
}

/** The instances of a design, with their share of its cost. */
export class InstanceTree {
  constructor(
    private readonly designs: Designs,
    private readonly scope: Scope,
  ) {}

  /**
   * The outermost multiplier that uses the file, or else the outermost design that may be elaborated.
   * Of equally good ones, `shown` stays. A testbench belongs to what it tests.
   */
  designOf(file: string, shown?: DesignId): DesignId | undefined {
    const { designs, scope } = this;
    const users = scope.usersOf(file);
    const candidates =
      users.length > 0
        ? users
        : designs.sources
            .parsed(file)
            .modules.flatMap((module) => childrenOf(designs, module))
            .filter(isHardware);
    const multipliers = candidates.filter((module) => scope.isMultiplier(idOf(module)));
    const fit =
      multipliers.length > 0
        ? multipliers
        : candidates.filter((module) => scope.admits(idOf(module)));
    const best = outermost(designs, fit).map(idOf);
    return best.find((id) => id.file === shown?.file && id.module === shown.module) ?? best.at(0);
  }

  top(design: DesignId): HierarchyNode {
    return topNode(this.designs, design);
  }

  below(design: DesignId, path: readonly string[], group?: string): HierarchyNode[] {
    return nodesBelow(this.designs, design, path, group);
  }
}
