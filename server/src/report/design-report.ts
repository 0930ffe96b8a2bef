import { memoryBitsOf } from '../cost/cost';
import { cellsOf, figuresOf } from '../cost/figures';
import { moduleFigures } from '../cost/modules';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { portInfos } from '../netlist/ports';
import type { Designs } from '../project/designs';
import { criticalEnd } from '../timing/endpoints';
import { timingPath } from '../timing/paths';
import { stageEnds } from '../timing/pipeline';
import type { DesignReport } from './results';

/** The report without its paths. */
export function totalsOf(
  designs: Designs,
  top: ElaboratedModule,
): Omit<DesignReport, 'criticalPath' | 'stages'> {
  return {
    top: top.name,
    place: designs.place(top),
    library: top.library.name,
    ...figuresOf(top),
    ports: portInfos(flatten(top).circuit),
    cells: cellsOf(top),
    modules: moduleFigures(designs, top),
    ...memoryBitsOf(top),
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
