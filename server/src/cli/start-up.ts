import { setFlagsFromString } from 'node:v8';
import { openWorkspace } from '../host/open-workspace';
import type { Workspace } from '../workspace';

/**
 * V8 would spend about half a second optimising the parser in the background, and Node waits for
 * that before it exits, which one run never earns back. Tiering is fixed for each WebAssembly module
 * as it is loaded, so the simulators, which are compiled later, are still optimised.
 */
async function openForOneRun(): Promise<Workspace> {
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  try {
    return await openWorkspace();
  } finally {
    setFlagsFromString('--wasm-dynamic-tiering');
  }
}

export async function withWorkspace(
  run: (workspace: Workspace) => Promise<void> | void,
): Promise<void> {
  const workspace = await openForOneRun();
  try {
    await run(workspace);
  } finally {
    await workspace.dispose();
  }
}
