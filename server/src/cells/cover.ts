import { tidy } from '../common/round';
import type { Library } from './cell';
import { Op, patternsByRoot, type Pattern } from './patterns';

/** What a node is to the cover. */
export const Role = { Dead: 0, Inner: 1, Root: 2 } as const;

/** Operators in order of creation, so that operands come before their readers. */
export interface Forest {
  readonly op: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** A Root's value must exist as a signal, so no cell may swallow it. Leaves are Roots. */
  readonly role: Uint8Array;
}

/** `pins` and `members` (the operators that the cell stands for) are only valid during the call. */
export type PlaceCell = (
  cell: number,
  root: number,
  pins: readonly number[],
  members: readonly number[],
) => void;

class Matcher {
  pins: number[] = [];
  members: number[] = [];

  constructor(private readonly forest: Forest) {}

  matches(pattern: Pattern, root: number): boolean {
    this.pins = [];
    this.members = [];
    return this.descend(pattern, root, root);
  }

  private descend(pattern: Pattern, node: number, root: number): boolean {
    if (!pattern.left) {
      // A multiplexer reads its select twice, and both must be one net.
      const earlier = this.pins.at(pattern.pin) ?? node;
      this.pins[pattern.pin] = node;
      return earlier === node;
    }
    const { op, left, right, role } = this.forest;
    if (op[node] !== pattern.op || (node !== root && role[node] === Role.Root)) return false;
    this.members.push(node);
    return (
      this.descend(pattern.left, left[node], root) &&
      (!pattern.right || this.descend(pattern.right, right[node], root))
    );
  }
}

/** For each node, which of the patterns for its operator gives the best cover of the tree below it. */
function choosePatterns(forest: Forest, library: Library): Uint16Array {
  const { op, role } = forest;
  const patterns = patternsByRoot(library);
  const matcher = new Matcher(forest);
  const choice = new Uint16Array(role.length);
  // These stay 0 for roots, whose cost is the same under every cover of their readers.
  const costBelow = new Float64Array(role.length);
  const delayBelow = new Float64Array(role.length);
  for (let node = 0; node < role.length; node++) {
    if (role[node] === Role.Dead || op[node] === Op.Leaf) continue;
    let bestCost = Infinity;
    let bestDelay = Infinity;
    const candidates = patterns[op[node]];
    for (let index = 0; index < candidates.length; index++) {
      if (!matcher.matches(candidates[index].pattern, node)) continue;
      const cell = library.cells[candidates[index].cell];
      let cost = cell.cost;
      let delay = cell.delay;
      for (const pin of matcher.pins) {
        cost += costBelow[pin];
        delay = Math.max(delay, delayBelow[pin] + cell.delay);
      }
      cost = tidy(cost);
      if (cost > bestCost || (cost === bestCost && delay >= bestDelay)) continue;
      bestCost = cost;
      bestDelay = delay;
      choice[node] = index;
    }
    if (role[node] === Role.Inner) {
      costBelow[node] = bestCost;
      delayBelow[node] = bestDelay;
    }
  }
  return choice;
}

/** Covers each tree with the least cost, then the least delay. Cells come in node order. */
export function cover(forest: Forest, library: Library, place: PlaceCell): void {
  const { op, role } = forest;
  const patterns = patternsByRoot(library);
  const choice = choosePatterns(forest, library);
  const matcher = new Matcher(forest);
  const swallowed = new Uint8Array(role.length);
  const isCell = (node: number): boolean =>
    role[node] !== Role.Dead && op[node] !== Op.Leaf && !swallowed[node];

  for (let node = role.length - 1; node >= 0; node--) {
    if (!isCell(node)) continue;
    matcher.matches(patterns[op[node]][choice[node]].pattern, node);
    for (const member of matcher.members) if (member !== node) swallowed[member] = 1;
  }
  for (let node = 0; node < role.length; node++) {
    if (!isCell(node)) continue;
    const { cell, pattern } = patterns[op[node]][choice[node]];
    matcher.matches(pattern, node);
    place(cell, node, matcher.pins, matcher.members);
  }
}
