import type { HierarchyBranch, HierarchyTop, NavigationRequests } from '../../protocol/navigation';
import type { HierarchyNode } from '../../workspace';
import { handler } from '../handler';
import type { Session } from '../session';

export function provideHierarchy(session: Session): void {
  const { connection, uris, multipliers, interrupts } = session;
  const { hierarchy } = session.workspace;

  async function top(
    { uri, shown }: NavigationRequests['mulscope/hierarchyTop']['params'],
    signal: AbortSignal,
  ): Promise<HierarchyTop | null> {
    const file = uris.pathOf(uri);
    await multipliers.examineNew(file, signal);
    return interrupts.allow(() => {
      const design = hierarchy.designOf(file, shown && session.designOf(shown));
      if (!design) return null;
      const target = { uri: uris.uriOf(design.file), module: design.module };
      return { design: target, node: uris.exportedIn(hierarchy.top(design)) };
    });
  }

  function below({ design, path, group }: HierarchyBranch): HierarchyNode[] {
    return interrupts
      .allow(() => hierarchy.below(session.designOf(design), path, group))
      .map((node) => uris.exportedIn(node));
  }

  connection.onRequest('mulscope/hierarchyTop', handler(session, top));
  connection.onRequest('mulscope/hierarchyBelow', handler(session, below));
}
