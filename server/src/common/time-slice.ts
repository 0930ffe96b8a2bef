// Long work on the server's thread stops now and then, so that requests are still answered.
import { setImmediate } from 'node:timers/promises';

const SLICE_MILLISECONDS = 8;

/** Lets waiting messages in, then throws if one of them cancelled this work. */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

/** Cheap enough to await at every step: it yields only once a slice of time is used up. */
export type Checkpoint = () => Promise<void>;

export class OutOfTime extends Error {}

/** After `deadline`, as `Date.now()` counts, the checkpoint throws OutOfTime. */
export function timeSliced(signal?: AbortSignal, deadline = Infinity): Checkpoint {
  let sliceEnd = 0;
  return async () => {
    if (Date.now() < sliceEnd) return;
    await yieldToEventLoop(signal);
    if (Date.now() >= deadline) throw new OutOfTime();
    sliceEnd = Date.now() + SLICE_MILLISECONDS;
  };
}
