import { costOf, instanceCounts, romBitsOf } from '../analysis/cost';
import { criticalEnd } from '../analysis/endpoints';
import { stageEnds } from '../analysis/pipeline';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import type { Designs } from './designs';
import { cellsOf, figuresOf } from './figures';
import { timingPath } from './paths';
import type { DesignReport, ModuleFigures } from './results';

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

/** Overrides that are written differently, or repeat the default, can still make the same module. */
function distinctModules(top: ElaboratedModule): { module: ElaboratedModule; instances: number }[] {
  const merged = new Map<string, { module: ElaboratedModule; instances: number }>();
  for (const [module, instances] of instanceCounts(top)) {
    const { transistors, delay } = figuresOf(module);
    const key = `${transistors} ${delay} ${withParameters(module)} ${module.file}`;
    merged.set(key, { module, instances: instances + (merged.get(key)?.instances ?? 0) });
  }
  return [...merged.values()].filter(({ instances }) => instances > 0);
}

function moduleFigures(designs: Designs, top: ElaboratedModule): ModuleFigures[] {
  const modules = distinctModules(top);
  const plainNames = tally(modules.map(({ module }) => module.name));
  const given = new Map<string, number>();
  return modules.map(({ module, instances }) => {
    const name = plainNames.get(module.name) === 1 ? module.name : withParameters(module);
    const ordinal = (given.get(name) ?? 0) + 1;
    given.set(name, ordinal);
    return {
      name: ordinal === 1 ? name : `${name} (${ordinal})`,
      place: designs.place(module),
      instances,
      ownTransistors: costOf(module).ownTransistors,
      ...figuresOf(module),
    };
  });
}

/** The report without its paths. */
export function totalsOf(
  designs: Designs,
  top: ElaboratedModule,
): Omit<DesignReport, 'criticalPath' | 'stages'> {
  const netlist = flatten(top);
  return {
    top: top.name,
    place: designs.place(top),
    library: top.library.name,
    ...figuresOf(top),
    ports: netlist.circuit.ports.map(({ signals, ...port }) => ({
      ...port,
      width: signals.length,
    })),
    cells: cellsOf(top),
    modules: moduleFigures(designs, top),
    romBits: romBitsOf(top),
  };
}

export function reportOf(designs: Designs, top: ElaboratedModule): DesignReport {
  const netlist = flatten(top);
  const worst = criticalEnd(netlist.circuit);
  return {
    ...totalsOf(designs, top),
    criticalPath: worst && timingPath(designs, netlist, worst),
    stages: stageEnds(netlist).map((end) => timingPath(designs, netlist, end)),
  };
}
