// How a module stands to the multipliers inside it, from its wires alone.
import { memoise } from '../common/memo';
import { instanceCounts, memoryBitsOf } from '../cost/cost';
import type { ElaboratedModule } from '../elaborate/module';
import { FIRST_INPUT, pinsOf, type Circuit } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { TOP } from '../netlist/instance-tree';

/** A module that is at least this much of a design is what the design is about. */
const LEAST_SHARE = 1 / 4;

export interface Core {
  readonly module: ElaboratedModule;
  /** The rest of the design is little more than wiring. */
  readonly isBare: boolean;
}

/** The modules that make up much of the design, outermost first. */
export function coresOf(top: ElaboratedModule): Core[] {
  // A RAM has no gates, but is no mere wiring.
  const size = top.totalGates + memoryBitsOf(top).ramBits;
  return [...instanceCounts(top)].flatMap(([module, count]) => {
    const share = (count * module.totalGates) / size;
    if (module === top || !(share >= LEAST_SHARE)) return [];
    // Several multipliers between registers are a filter, and no wrapper.
    return { module, isBare: !top.isClocked || (count === 1 && share >= 2 / 3) };
  });
}

/** What reaches the signals without passing a register or one of `ends`. */
function behind(
  circuit: Circuit,
  signals: Iterable<number>,
  ends: ReadonlySet<number>,
): Set<number> {
  const reached = new Set(signals);
  for (const signal of reached)
    if (signal >= circuit.firstGate && !ends.has(signal))
      for (const pin of pinsOf(circuit, signal)) reached.add(pin);
  return reached;
}

/** It gives its inputs to a part unchanged, and only compares that part's result with a model's. */
export const isChecker = memoise((top: ElaboratedModule): boolean => {
  const hasFlag = top.ports.some(
    ({ direction, shape }) => direction === 'output' && shape.width === 1,
  );
  if (top.gap || !hasFlag || top.instances.length === 0) return false;
  const { circuit, instances, signalOf } = flatten(top);
  const [inputs, outputs] = ['input', 'output'].map((side) =>
    circuit.ports.filter(({ direction }) => direction === side),
  );
  const isPort = (ports: Circuit['ports'], signals: Int32Array): boolean =>
    ports.some((port) => port.signals.join() === signals.join());
  return top.instances.some(({ module }, position) => {
    const base = instances.base[instances.firstChild[TOP] + position];
    const [operands, results] = ['input', 'output'].map((side) =>
      module.ports
        .filter(({ direction, shape }) => direction === side && shape.width > 1)
        .map(({ firstBit, shape }) =>
          signalOf.subarray(base + firstBit, base + firstBit + shape.width),
        ),
    );
    if (operands.length === 0 || results.length === 0) return false;
    if (!operands.every((signals) => isPort(inputs, signals))) return false;
    const ends = new Set(
      results.flatMap((signals) => [...signals]).filter((signal) => signal >= FIRST_INPUT),
    );
    const readers = outputs
      .filter(({ signals }) => !results.some((result) => result.join() === signals.join()))
      .map(({ signals }) => ({ signals, reached: behind(circuit, signals, ends) }))
      .filter(({ reached }) => [...ends].some((end) => reached.has(end)));
    const compares = ({ signals, reached }: (typeof readers)[number]): boolean =>
      signals.length === 1 &&
      [...ends, ...operands.flatMap((each) => [...each])].every((signal) => reached.has(signal));
    return readers.length > 0 && readers.every(compares);
  });
});
