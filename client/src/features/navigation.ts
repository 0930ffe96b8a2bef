import type { ExtensionContext } from 'vscode';
import type { Server } from '../server';

export function activateNavigation(context: ExtensionContext, server: Server): void {
  void [context, server];
}
