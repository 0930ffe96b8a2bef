// V8 behaves as if each thread had the machine to itself. The server shares it with an editor.
import { setFlagsFromString } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

/** A quarter of the default. Dead typed arrays are freed that much sooner, too. */
export const resourceLimits: ResourceLimits = { maxYoungGenerationSizeMb: 12 };

export function tuneForEditing(): void {
  // By default a heap may grow to four times what is alive in it.
  setFlagsFromString('--heap-growing-percent=30');
  // Optimising large inlined functions takes 30 MB, and a core that the next answer needs.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // What runs once for each edit would stay in the interpreter for hundreds of edits.
  setFlagsFromString('--always-sparkplug');
}
