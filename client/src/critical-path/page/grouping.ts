import type { ShownStep } from '../../../../server/src/protocol';

/** One crossing of an instance by the path, from step `first` to step `last`. */
export interface Box {
  /** The instance path. A Verilog name holds no space, so spaces join it. Outlives edits. */
  readonly key: string;
  /** From the enclosing box down: instances that hold the very same steps share one box. */
  readonly instances: ShownStep['instances'];
  readonly first: number;
  readonly last: number;
  /** Boxes, and the indices of steps. */
  readonly children: readonly Item[];
}

export type Item = Box | number;

/** The path as nested boxes. It recurses once for each level of the hierarchy, which is limited. */
export function boxesOf(
  steps: readonly ShownStep[],
  from = 0,
  to = steps.length - 1,
  depth = 0,
): Item[] {
  const nameAt = (step: number, level: number): string | undefined =>
    steps[step].instances.at(level)?.name;
  const lastWithin = (first: number, limit: number, level: number): number => {
    let last = first;
    while (last < limit && nameAt(last + 1, level) === nameAt(first, level)) last++;
    return last;
  };
  const items: Item[] = [];
  for (let first = from; first <= to; first++) {
    if (nameAt(first, depth) === undefined) {
      items.push(first);
      continue;
    }
    const last = lastWithin(first, to, depth);
    let end = depth + 1;
    while (nameAt(first, end) !== undefined && lastWithin(first, last, end) === last) end++;
    const path = steps[first].instances.slice(0, end);
    const key = path.map(({ name }) => name).join(' ');
    const children = boxesOf(steps, first, last, end);
    items.push({ key, instances: path.slice(depth), first, last, children });
    first = last;
  }
  return items;
}

export const isBox = (item: Item): item is Box => typeof item !== 'number';

export function allBoxes(items: readonly Item[]): Box[] {
  return items.filter(isBox).flatMap((box) => [box, ...allBoxes(box.children)]);
}

export const boxName = ({ instances }: Box): string => instances.map(({ name }) => name).join('.');

/** Folds from the inside out until at most `most` symbols are left, but never a long stretch. */
export function defaultFolds(items: readonly Item[], most: number): Set<string> {
  const boxes = allBoxes(items);
  const symbols = (within: readonly Item[], limit: number): number =>
    within.reduce<number>(
      (sum, item) =>
        sum + (isBox(item) && item.last - item.first >= limit ? symbols(item.children, limit) : 1),
      0,
    );
  const limit = [0, 4, 8].find((gates) => symbols(items, gates) <= most) ?? 16;
  return new Set(
    boxes.filter(({ first, last }) => last > first && last - first < limit).map(({ key }) => key),
  );
}
