import type { ExtensionContext } from 'vscode';
import type { Server } from '../server';

export function activateTiming(context: ExtensionContext, server: Server): void {
  void [context, server];
}
