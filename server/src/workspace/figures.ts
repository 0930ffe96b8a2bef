import { costOf } from '../analysis/cost';
import { timingOf } from '../analysis/timing';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import type { CellCount, Figures } from './results';

export function figuresOf(module: ElaboratedModule): Figures {
  const { circuit, loops } = flatten(module);
  // Where a loop was cut, the delay depends on the cut.
  const estimated = module.estimated || loops.length > 0;
  const figures = {
    transistors: costOf(module).transistors,
    delay: timingOf(circuit).delay,
    estimated,
  };
  return circuit.registers ? { ...figures, isClocked: true } : figures;
}

export function cellsOf(module: ElaboratedModule): CellCount[] {
  const counts = costOf(module).cells;
  return module.library.cells
    .map(({ name, transistors }, cell) => ({
      cell: name,
      count: counts[cell],
      transistors: counts[cell] * transistors,
    }))
    .filter(({ count }) => count > 0);
}

export function arrivalsOf(top: ElaboratedModule): Map<string, number[]> {
  const { circuit, signalOf } = flatten(top);
  const { arrival } = timingOf(circuit);
  return new Map(
    top.nets.map(({ name, firstBit, shape }) => [
      name,
      Array.from(signalOf.subarray(firstBit, firstBit + shape.width), (signal) => arrival[signal]),
    ]),
  );
}
