import { Pass } from '../pass';
import { Publisher } from '../publisher';
import type { Session } from '../session';

export function provideDiagnostics(session: Session): void {
  const publisher = new Publisher(session);
  let current = new AbortController();
  session.closed.addEventListener('abort', () => current.abort());
  session.changed.event(() => {
    if (session.closed.aborted) return;
    current.abort();
    current = new AbortController();
    const { signal } = current;
    new Pass(session, publisher, signal).run().catch((error: unknown) => {
      if (!signal.aborted) session.report(error);
    });
  });
}
