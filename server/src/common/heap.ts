// Node aborts when its heap is full, and nothing can catch that. Work that could fill it asks first.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as l10n from '@vscode/l10n';
import { UsageError } from './usage-error';

const MEGABYTE = 1 << 20;
/** V8 counts its space for new objects in the limit, though nothing lasting can stay there. */
const NEW_SPACE_BYTES = 48 * MEGABYTE;
/** The rest is for tables that double between two looks, and for saying what went wrong. */
const USABLE_SHARE = 0.88;
/** Garbage may fill the heap up to here. The gap to the share above keeps collections rare. */
const COLLECTED_SHARE = 0.93;
/** Kept free besides, since those shares leave too little of a small heap. */
const RESERVE_BYTES = 8 * MEGABYTE;
const CALLS_PER_LOOK = 2048;
/** Somewhat less than a string can hold. */
const MOST_CHARACTERS = 400_000_000;

/** That space is larger in newer versions of Node, so a size that was asked for is the surer one. */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const asked = [...flags.matchAll(/max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const reported = getHeapStatistics().heap_size_limit - NEW_SPACE_BYTES;
  return Math.min(reported, Number(asked) * MEGABYTE || Infinity);
}

const heapBytes = heapLimit();
const usedBytes = (): number => getHeapStatistics().used_heap_size;

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** Whether this many more bytes fit. */
export function hasRoom(bytes = 0): boolean {
  if (usedBytes() + bytes <= COLLECTED_SHARE * heapBytes - RESERVE_BYTES) return true;
  collectGarbage();
  return usedBytes() + bytes <= USABLE_SHARE * heapBytes - RESERVE_BYTES;
}

let calls = 0;

/** Cheap enough to call for each small thing that is kept. */
export function isHeapFull(): boolean {
  calls = (calls + 1) % CALLS_PER_LOOK;
  return calls === 0 && !hasRoom();
}

export function outOfMemoryText(): string {
  const megabytes = Math.round(heapBytes / MEGABYTE);
  return l10n.t(
    "This goes past Node's memory limit of {0} MB. To raise it, set NODE_OPTIONS=--max-old-space-size={1} in the environment.",
    megabytes.toLocaleString('en-US'),
    4 * megabytes,
  );
}

export class OutOfMemory extends UsageError {
  constructor() {
    super(outOfMemoryText());
  }
}

export function requireRoom(bytes: number): void {
  if (!hasRoom(bytes)) throw new OutOfMemory();
}

/** Like `Array.from`, but throws OutOfMemory before the results fill the heap. */
export function kept<Item, Result>(
  items: Iterable<Item>,
  make: (item: Item, index: number) => Result,
): Result[] {
  return Array.from(items, (item, index) => {
    if (isHeapFull()) throw new OutOfMemory();
    return make(item, index);
  });
}

/** Like `join`, but throws OutOfMemory where the text would not fit in the heap or in a string. */
export function joinedLines(lines: readonly string[], separator = '\n'): string {
  const length = lines.reduce((sum, line) => sum + line.length + separator.length, 0);
  if (length > MOST_CHARACTERS)
    throw new UsageError(l10n.t('The report is too long for one file.'));
  // It is copied once more on its way into a whole document.
  requireRoom(2 * length);
  return lines.join(separator);
}
