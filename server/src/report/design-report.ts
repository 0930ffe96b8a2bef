import { kept } from '../common/heap';
import { memoryBitsOf } from '../cost/cost';
import { cellsOf, figuresOf } from '../cost/figures';
import { moduleFigures } from '../cost/modules';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { portInfos } from '../netlist/ports';
import type { Designs } from '../project/designs';
import { criticalEnd } from '../timing/endpoints';
import { heldPath, lazyPath, timingPath } from '../timing/paths';
import { stageEnds } from '../timing/pipeline';
import type { DesignReport, LazyReport } from './results';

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

export function lazyReportOf(designs: Designs, top: ElaboratedModule): LazyReport {
  const netlist = flatten(top);
  const worst = criticalEnd(netlist.circuit);
  return {
    ...totalsOf(designs, top),
    criticalPath: worst && lazyPath(designs, netlist, worst),
    stages: kept(stageEnds(netlist), (end) => timingPath(designs, netlist, end)),
  };
}

export function reportOf(designs: Designs, top: ElaboratedModule): DesignReport {
  const report = lazyReportOf(designs, top);
  return { ...report, criticalPath: report.criticalPath && heldPath(report.criticalPath) };
}
