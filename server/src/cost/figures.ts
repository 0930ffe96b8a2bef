import { kept } from '../common/heap';
import type { Cell, Library } from '../cells/cell';
import { dependsOnLoad } from '../cells/electrical';
import { memoise } from '../common/memo';
import { tidy } from '../common/round';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { timingOf } from '../timing/timing';
import { costOf } from './cost';
import type { CellCount, Figures } from './results';

export const hasLoads = memoise(
  ({ electrical }: Library): boolean => electrical?.some(dependsOnLoad) ?? false,
);

export function figuresOf(module: ElaboratedModule): Figures {
  const { circuit, loops } = flatten(module);
  // Where a loop was cut, the delay depends on the cut.
  const estimated = module.estimated || loops.length > 0;
  const { cost, transistors, area } = costOf(module);
  const { delay } = timingOf(circuit);
  const { units } = module.library;
  const isUnloaded = hasLoads(module.library) || undefined;
  const figures = { cost, transistors, area, delay, estimated, units, isUnloaded };
  return circuit.registers ? { ...figures, isClocked: true } : figures;
}

export function cellCount({ name, cost, transistors, area }: Cell, count: number): CellCount {
  return {
    cell: name,
    count,
    cost: tidy(count * cost),
    transistors: count * transistors,
    area: area === undefined ? undefined : tidy(count * area),
  };
}

export function cellsOf(module: ElaboratedModule): CellCount[] {
  const counts = costOf(module).cells;
  return module.library.cells.flatMap((cell, index) =>
    counts[index] > 0 && cell.part !== 'other' ? cellCount(cell, counts[index]) : [],
  );
}

export function arrivalsOf(top: ElaboratedModule): Map<string, number[]> {
  const { circuit, signalOf } = flatten(top);
  const { arrival } = timingOf(circuit);
  return new Map(
    kept(top.nets, ({ name, firstBit, shape }) => [
      name,
      Array.from(signalOf.subarray(firstBit, firstBit + shape.width), (signal) => arrival[signal]),
    ]),
  );
}
