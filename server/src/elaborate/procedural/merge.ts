import { ZERO } from '../bits/graph';
import type { ModuleContext } from '../context';
import type { Storage } from '../scope';
import { spreadSlot, State, type Slot } from '../state';

/** One way to reach a join. Of all the ways, exactly one `when` holds. */
export interface Branch {
  readonly when: number;
  readonly state: State;
}

function mergeSlot(
  context: ModuleContext,
  storage: Storage,
  conditions: readonly number[],
  options: readonly (Slot | undefined)[],
  owner: State,
): Slot {
  const { logic } = context;
  const { width } = storage.shape;
  context.spend((width * options.length) / 256);
  const slots = options.map((slot) => spreadSlot(slot, width, owner));
  const merged = spreadSlot(undefined, width, owner);
  for (let bit = 0; bit < width; bit++) {
    // A branch that leaves the bit unassigned has no say in its value.
    const [whens, values]: number[][] = [[], []];
    slots.forEach(({ bits, assigned }, index) => {
      if (assigned[bit] === ZERO) return;
      whens.push(conditions[index]);
      values.push(bits[bit]);
    });
    if (values.length === 0) continue;
    merged.bits[bit] = logic.pick(whens, values);
    merged.assigned[bit] = logic.pick(
      conditions,
      slots.map(({ assigned }) => assigned[bit]),
    );
  }
  return merged;
}

/** Joins branches with multiplexers. Those that jumped away take no part. */
export function merge(context: ModuleContext, all: readonly Branch[]): State {
  const branches = all.filter(({ state }) => state.path !== ZERO);
  if (branches.length <= 1) return (branches.at(0) ?? all[0]).state;
  const merged = new State(context.logic.any(branches.map(({ state }) => state.path)));
  const conditions = branches.map(({ when }) => when);
  for (const kind of ['blocking', 'nonBlocking'] as const) {
    for (const storage of new Set(branches.flatMap(({ state }) => [...state[kind].keys()]))) {
      const options = branches.map(({ state }) => state[kind].get(storage));
      const shared = options.every((slot) => slot === options[0]) ? options[0] : undefined;
      merged[kind].set(storage, shared ?? mergeSlot(context, storage, conditions, options, merged));
    }
  }
  return merged;
}
