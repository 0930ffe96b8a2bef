// A design's modules, as reports list them.
import { memoise, remembered } from '../common/memo';
import type { ElaboratedModule } from '../elaborate/module';
import type { Designs } from '../project/designs';
import { costOf, instanceCounts } from './cost';
import { figuresOf } from './figures';
import type { ModuleFigures } from './results';

function tally(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function withParameters({ name, parameters }: ElaboratedModule): string {
  return parameters.length === 0
    ? name
    : `${name}#(${parameters.map((each) => `${each.name}=${each.value}`).join(', ')})`;
}

interface Distinct {
  readonly name: string;
  /** They are the same but for how their overrides were written. */
  readonly modules: ElaboratedModule[];
  readonly instances: number;
}

/** Overrides that are written differently, or repeat the default, can still make the same module. */
const distinctModules = memoise((top: ElaboratedModule): Distinct[] => {
  const merged = new Map<string, { modules: ElaboratedModule[]; instances: number }>();
  for (const [module, instances] of instanceCounts(top)) {
    if (instances === 0) continue;
    const { cost, delay } = figuresOf(module);
    const key = `${cost} ${delay} ${withParameters(module)} ${module.file}`;
    const group = remembered(merged, key, () => ({ modules: [], instances: 0 }));
    group.modules.push(module);
    group.instances += instances;
  }
  const plainNames = tally([...merged.values()].map(({ modules }) => modules[0].name));
  const given = new Map<string, number>();
  return [...merged.values()].map((group) => {
    const [module] = group.modules;
    const name = plainNames.get(module.name) === 1 ? module.name : withParameters(module);
    const ordinal = (given.get(name) ?? 0) + 1;
    given.set(name, ordinal);
    return { name: ordinal === 1 ? name : `${name} (${ordinal})`, ...group };
  });
});

/** As reports name them: with their parameters where the design uses several sets. */
export function moduleNames(top: ElaboratedModule): Map<ElaboratedModule, string> {
  return new Map(
    distinctModules(top).flatMap(({ name, modules }) => modules.map((module) => [module, name])),
  );
}

export function moduleFigures(designs: Designs, top: ElaboratedModule): ModuleFigures[] {
  return distinctModules(top).map(({ name, modules: [module], instances }) => ({
    name,
    place: designs.place(module),
    instances,
    ownCost: costOf(module).own.cost,
    ownTransistors: costOf(module).own.transistors,
    ...figuresOf(module),
  }));
}
