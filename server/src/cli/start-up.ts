import { openWorkspace } from '../host/open-workspace';
import type { Workspace } from '../workspace';

export async function withWorkspace(
  run: (workspace: Workspace) => Promise<void> | void,
): Promise<void> {
  const workspace = await openWorkspace();
  try {
    await run(workspace);
  } finally {
    await workspace.dispose();
  }
}
