// V8 sizes each thread's heap as if it had the machine to itself. The server shares it with an editor.
import { setFlagsFromString } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

/** A quarter of the default. Dead typed arrays are freed that much sooner, too. */
export const resourceLimits: ResourceLimits = { maxYoungGenerationSizeMb: 12 };

/** By default a heap may grow to four times what is alive in it. */
export function collectGarbageEarly(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
