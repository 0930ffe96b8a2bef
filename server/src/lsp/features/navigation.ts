import type { ServerCapabilities } from 'vscode-languageserver/node';
import type { Session } from '../session';

export const navigationCapabilities: ServerCapabilities = {};

export function provideNavigation(session: Session): void {
  void session;
}
