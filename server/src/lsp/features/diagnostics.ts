import { Pass } from '../pass';
import { Publisher } from '../publisher';
import type { Session } from '../session';

/** How often the disk is looked at while no request does so. */
const RECHECK_MS = 1000;

export function provideDiagnostics(session: Session): void {
  const publisher = new Publisher(session);
  let current = new AbortController();
  const timer = setInterval(() => session.openFiles.size > 0 && session.recheckDisk(), RECHECK_MS);
  session.closed.addEventListener('abort', () => {
    clearInterval(timer);
    current.abort();
  });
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
