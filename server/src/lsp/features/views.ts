import type { Session } from '../session';

export function provideViews(session: Session): void {
  void session;
}
