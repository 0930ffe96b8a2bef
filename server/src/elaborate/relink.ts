// An edit inside a cell changes nothing in the modules above it but their totals, so they need not be built again.
import type { Limits } from '../common/limits';
import { isWithinSize, type Definition } from './items/instances';
import { settableParameters } from './items/overrides';
import type { ElaboratedModule, Port } from './module';

function sameItems<Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame: (x: Item, y: Item) => boolean = Object.is,
): boolean {
  return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
}

const samePort = (a: Port, b: Port): boolean =>
  a.name === b.name &&
  a.direction === b.direction &&
  a.shape.width === b.shape.width &&
  a.shape.signed === b.shape.signed;

/** Whether an instance gives both the same parameters. */
export function takesSameParameters(a: Definition, b: Definition): boolean {
  return (
    a.file === b.file &&
    sameItems(a.rivals, b.rivals) &&
    a.ast.primitive === b.ast.primitive &&
    sameItems(settableParameters(a.ast), settableParameters(b.ast))
  );
}

/** All that a parent takes from its child, but for its size. */
export function looksSame(a: ElaboratedModule, b: ElaboratedModule): boolean {
  return (
    !a.gap &&
    !b.gap &&
    a.estimated === b.estimated &&
    a.isClocked === b.isClocked &&
    a.hasRam === b.hasRam &&
    sameItems(a.ports, b.ports, samePort)
  );
}

/** The module with new children that look the same. Undefined if they make it too large. */
export function relinked(
  module: ElaboratedModule,
  successors: ReadonlyMap<ElaboratedModule, ElaboratedModule>,
  limits: Limits,
): ElaboratedModule | undefined {
  const next = (child: ElaboratedModule): ElaboratedModule => successors.get(child) ?? child;
  let { totalGates, totalSignals } = module;
  for (const { module: child } of module.instances) {
    totalGates += next(child).totalGates - child.totalGates;
    totalSignals += next(child).totalSignals - child.totalSignals;
  }
  if (!isWithinSize({ totalGates, totalSignals }, limits)) return undefined;
  return {
    ...module,
    totalGates,
    totalSignals,
    children: module.children.map(next),
    instances: module.instances.map((instance) =>
      successors.has(instance.module) ? { ...instance, module: next(instance.module) } : instance,
    ),
    floatingInputs: module.floatingInputs.map((input) => {
      if (!input.inside) return input;
      const { module: child, firstBit } = input.inside;
      const port = child.ports.findIndex((each) => each.firstBit === firstBit);
      const inside = { module: next(child), firstBit: next(child).ports[port].firstBit };
      return { ...input, inside };
    }),
  };
}
