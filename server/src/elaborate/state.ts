import type { Span } from '../common/place';
import type { Declaration, Lifetime } from '../syntax/ast';
import { ONE, X, ZERO } from './bits/graph';
import { bitsOf, filled, simplified, sliced, type Value } from './bits/value';
import type { Frame, ModuleContext, WiredStorage } from './context';
import type { Write } from './expressions/target';
import type { NonBlockingLog } from './hazards/overridden';
import type { Ram } from './rams';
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
  /** `once` is an `initial` or a call with constant arguments, which no earlier run can affect. */
  kind: 'once' | 'combinational' | 'clocked';
  /** Of the variables whose declarations name none. */
  lifetime: Lifetime;
  state: State;
  labels: Label[];
  jumps: number;
  /** Resets that it was made to read as constants. They are not its results. */
  readonly assumed: Set<Storage>;
  /** The nets whose wires it has read, each with the token where it first did. */
  readonly reads: Map<WiredStorage, number>;
  /** Where it first sets each variable with `=`. */
  readonly blockingWrites: Map<Storage, Span>;
  /** Those that it writes. */
  readonly rams: Set<Ram>;
  /** Time passes in it, so what it reaches is not reached at elaboration. */
  hasDelay?: boolean;
  log?: NonBlockingLog;
  /** In a clocked procedure, declares a variable of a block, which keeps its value from edge to edge. */
  declareRegister?: (frame: Frame, local: Declaration, block: string) => void;
  /** In a clocked procedure, the names that it sets with `<=`. */
  delayed?: ReadonlySet<string>;
  /** The variable that `return` sets. */
  result?: Storage;
}

export interface RunningFrame extends Frame {
  readonly run: Run;
}

export function newRun(kind: Run['kind'], lifetime: Lifetime = 'static'): Run {
  return {
    kind,
    lifetime,
    state: new State(),
    labels: [],
    jumps: 0,
    assumed: new Set(),
    reads: new Map(),
    blockingWrites: new Map(),
    rams: new Set(),
  };
}

export function spreadSlot(slot: Slot | undefined, width: number, owner: State): BitSlot {
  if (slot === undefined) return { bits: filled(width, X), assigned: filled(width, ZERO), owner };
  return typeof slot === 'bigint'
    ? { bits: [...bitsOf(slot, width)], assigned: filled(width, ONE), owner }
    : slot;
}

/** What a bit holds before the running procedure assigns it. */
function oldValue(context: ModuleContext, storage: Storage, bit: number): number {
  return storage.wires ? storage.wires.first + bit : context.statics.startOf(storage, bit);
}

/** Notes that `node` may be a bit's old value, and gives the node to read. */
function noteOldRead(
  { context, run }: Frame,
  storage: Storage,
  bit: number,
  node: number,
  token: number,
): number {
  storage.read = true;
  if (!run) return node;
  if (!storage.wires)
    return run.kind === 'once' ? node : context.statics.noteRead(storage, bit, node, token);
  if (!run.reads.has(storage as WiredStorage)) run.reads.set(storage as WiredStorage, token);
  return node;
}

/**
 * Bits that the running procedure has assigned read as it left them; the others read the wires.
 * `token` is where the read is written, and its value is used only if `when` holds.
 */
export function readStorage(
  frame: Frame,
  storage: Storage,
  offset: number,
  width: number,
  token = storage.span.first,
  when: number = ONE,
): Value {
  const { context, run } = frame;
  const slot = run?.state.blocking.get(storage);
  if (typeof slot === 'bigint') return sliced(slot, offset, width);
  const bits: number[] = [];
  for (let bit = offset; bit < offset + width; bit++) {
    if (slot?.assigned[bit] === ONE) {
      bits.push(slot.bits[bit]);
      continue;
    }
    const old = oldValue(context, storage, bit);
    if (!run || !slot || slot.assigned[bit] === ZERO) {
      bits.push(noteOldRead(frame, storage, bit, old, token));
      continue;
    }
    const path = context.logic.and(run.state.path, when);
    const ifUncovered = (node: number): void => void noteOldRead(frame, storage, bit, node, token);
    bits.push(context.coverage.read(path, slot.assigned[bit], slot.bits[bit], old, ifUncovered));
  }
  return simplified(bits);
}

export function setVariable({ context, run }: RunningFrame, storage: Storage, value: Value): void {
  applyWrite(
    context,
    run.state,
    { storage, offset: 0, width: storage.shape.width, value, when: ONE },
    false,
  );
}

export function applyWrite(
  context: ModuleContext,
  state: State,
  write: Omit<Write, 'source'>,
  nonBlocking: boolean,
): void {
  const { graph, logic } = context;
  const { storage, offset, width, value, when } = write;
  if (!storage.wires) context.statics.noteWrite(storage, offset, width);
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
