import { remembered } from '../common/memo';
import type { Declaration } from '../syntax/ast';
import { ONE, X, ZERO } from './bits/graph';
import { isAlwaysOne } from './bits/tautology';
import { bitsOf, filled, simplified, sliced, type Value } from './bits/value';
import type { Frame, ModuleContext } from './context';
import type { Write } from './expressions/target';
import type { Storage } from './scope';

/** What a procedure has given a variable so far: a constant, or each bit and when it was assigned. */
export type Slot = bigint | BitSlot;

export interface BitSlot {
  readonly bits: number[];
  readonly assigned: number[];
  /** Only this state may change it in place. */
  readonly owner: State;
}

type Slots = Map<Storage, Slot>;

/** The variables at one point of a procedure. */
export class State {
  constructor(
    /** When this point is reached; ZERO after a jump. */
    public path: number = ONE,
    readonly blocking: Slots = new Map(),
    readonly nonBlocking: Slots = new Map(),
  ) {}

  fork(path: number): State {
    return new State(path, new Map(this.blocking), new Map(this.nonBlocking));
  }
}

/** Where `break`, `continue`, `return` or `disable` goes, and the states that jumped there. */
export interface Label {
  readonly names: readonly string[];
  readonly arrivals: State[];
}

/** One execution of a procedure. */
export interface Run {
  state: State;
  labels: Label[];
  jumps: number;
  /** Resets that it was made to read as constants. They are not its results. */
  readonly assumed: Set<Storage>;
  /** In a clocked procedure, the variables of its blocks, which keep their values from edge to edge. */
  statics?: Map<Declaration, Storage>;
  /** The variable that `return` sets. */
  result?: Storage;
}

export function newRun(): Run {
  return { state: new State(), labels: [], jumps: 0, assumed: new Set() };
}

export function spreadSlot(slot: Slot | undefined, width: number, owner: State): BitSlot {
  if (slot === undefined) return { bits: filled(width, X), assigned: filled(width, ZERO), owner };
  return typeof slot === 'bigint'
    ? { bits: [...bitsOf(slot, width)], assigned: filled(width, ONE), owner }
    : slot;
}

function wireOf(storage: Storage, offset: number): number {
  storage.read = true;
  return storage.wires ? storage.wires.first + offset : X;
}

/** Bits that the running procedure has assigned read as it left them; the others read the wires. */
export function readStorage(
  { context, run }: Frame,
  storage: Storage,
  offset: number,
  width: number,
): Value {
  const slot = run?.state.blocking.get(storage);
  if (typeof slot === 'bigint') return sliced(slot, offset, width);
  const bits: number[] = [];
  for (let bit = offset; bit < offset + width; bit++) {
    if (!slot || slot.assigned[bit] === ZERO) bits.push(wireOf(storage, bit));
    else if (isCovered(context, run?.state.path ?? ONE, slot.assigned[bit]))
      bits.push(slot.bits[bit]);
    else bits.push(context.logic.mux(slot.assigned[bit], slot.bits[bit], wireOf(storage, bit)));
  }
  return simplified(bits);
}

const covered = new WeakMap<ModuleContext, Map<number, boolean>>();

/** Whether `assigned` holds wherever `path` does. */
export function isCovered(context: ModuleContext, path: number, assigned: number): boolean {
  if (assigned === ONE || assigned === path) return true;
  const implication = context.logic.or(context.logic.not(path), assigned);
  const known = remembered(covered, context, () => new Map<number, boolean>());
  return remembered(known, implication, () => isAlwaysOne(context.graph, implication));
}

export function applyWrite(
  context: ModuleContext,
  state: State,
  write: Omit<Write, 'source'>,
  nonBlocking: boolean,
): void {
  const { graph, logic } = context;
  const { storage, offset, width, value, when } = write;
  const slots = nonBlocking ? state.nonBlocking : state.blocking;
  if (typeof value === 'bigint' && when === ONE && width === storage.shape.width) {
    slots.set(storage, value);
    return;
  }
  let slot = spreadSlot(slots.get(storage), storage.shape.width, state);
  if (slot.owner !== state) {
    context.allowWidth(storage.shape.width);
    slot = { bits: [...slot.bits], assigned: [...slot.assigned], owner: state };
  }
  slots.set(storage, slot);
  const { bits, assigned } = slot;
  bitsOf(value, width).forEach((node, index) => {
    const bit = offset + index;
    // A variable is a named net, which no cell reaches across.
    graph.markBoundary(node);
    bits[bit] = assigned[bit] === ZERO ? node : logic.mux(when, node, bits[bit]);
    assigned[bit] = logic.or(assigned[bit], when);
  });
}
