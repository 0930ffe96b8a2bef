// Parsing, elaboration, flattening and runs of clock cycles cannot pause. They count their steps here, so that they can be watched and dropped.

/** It may throw, which ends the work. The caches hold only finished results, so that loses nothing else. */
type Watcher = (effort: number) => void;

const LOOK_EVERY = 512;

/** About 30 ms of work. A unit is one operator bit, which takes a few microseconds. */
export const A_MOMENT = 12_000;

const watchers: { readonly watch: Watcher; readonly from: number }[] = [];
let total = 0;
let nextLook = LOOK_EVERY;

export function exert(units: number): void {
  total += units;
  if (total < nextLook) return;
  nextLook = total + LOOK_EVERY;
  for (const { watch, from } of watchers) watch(total - from);
}

/** For all the work that this thread does from now on. */
export function watchEffort(watch: Watcher): void {
  watchers.push({ watch, from: total });
}

/** For the work up to its first `await`. */
export function watched<Result>(watch: Watcher, work: () => Result): Result {
  watchEffort(watch);
  try {
    return work();
  } finally {
    watchers.pop();
  }
}

/** False if the work took more, and was dropped. */
export function fitsEffort(most: number, work: () => unknown): boolean {
  let overrun: Error | undefined;
  function watch(effort: number): void {
    if (effort > most) throw (overrun = new Error('The work is too long.'));
  }
  try {
    watched(watch, work);
    return true;
  } catch (error) {
    if (error !== overrun) throw error;
    return false;
  }
}
