import type { Library } from '../cells/cell';
import { memoise } from '../common/memo';
import { tidy } from '../common/round';
import { modulesWithin, type ElaboratedModule } from '../elaborate/module';
import type { Circuit } from '../netlist/circuit';
import type { MemoryBits, Size } from './results';

export interface Cost extends Size {
  /** How many of each of the library's cells, over the whole hierarchy. */
  readonly cells: Float64Array;
  /** Of the module's own gates, without its children's. */
  readonly own: Size;
}

function sizeOf({ cells, units }: Library, counts: Float64Array): Size {
  const total = (figure: keyof Size): number =>
    tidy(counts.reduce((sum, count, cell) => sum + count * (cells[cell][figure] ?? 0), 0));
  const area = units.area === undefined ? undefined : total('area');
  return { cost: total('cost'), transistors: total('transistors'), area };
}

export const costOf = memoise(({ library, gates, instances }: ElaboratedModule): Cost => {
  const cells = new Float64Array(library.cells.length);
  for (const cell of gates.cell) cells[cell]++;
  const own = sizeOf(library, cells);
  for (const [child, count] of countChildren({ instances })) {
    costOf(child).cells.forEach((each, cell) => (cells[cell] += each * count));
  }
  return { cells, ...sizeOf(library, cells), own };
});

function countChildren({
  instances,
}: Pick<ElaboratedModule, 'instances'>): Map<ElaboratedModule, number> {
  const counts = new Map<ElaboratedModule, number>();
  for (const { module } of instances) counts.set(module, (counts.get(module) ?? 0) + 1);
  return counts;
}

/** How often each module occurs in a design, parents before children. */
export function instanceCounts(top: ElaboratedModule): Map<ElaboratedModule, number> {
  const counts = new Map(modulesWithin(top).map((module) => [module, module === top ? 1 : 0]));
  for (const [parent, times] of counts) {
    for (const [child, count] of countChildren(parent))
      counts.set(child, (counts.get(child) ?? 0) + count * times);
  }
  return counts;
}

/** Over the whole hierarchy. */
export function memoryBitsOf(top: ElaboratedModule): MemoryBits {
  const total = { romBits: 0, ramBits: 0 };
  for (const [{ romBits, rams }, count] of instanceCounts(top)) {
    total.romBits += romBits * count;
    for (const { bits, isReadOnly } of rams)
      total[isReadOnly ? 'romBits' : 'ramBits'] += bits * count;
  }
  return total;
}

export function costOfCircuit({ cells, gateCell }: Circuit): number {
  return tidy(gateCell.reduce((sum, cell) => sum + cells[cell].cost, 0));
}
