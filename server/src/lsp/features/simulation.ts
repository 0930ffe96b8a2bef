import type { Session } from '../session';

export function provideSimulation(session: Session): void {
  void session;
}
