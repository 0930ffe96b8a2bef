import type { ExtensionContext } from 'vscode';
import { command } from '../common/commands';
import { Server } from '../common/server';
import { followLibraries } from './documents';
import { selectLibrary } from './select';
import { showLibrary } from './status';

export function activateLibrary(context: ExtensionContext, server: Server): void {
  const inUse = new Set<string>();
  context.subscriptions.push(
    ...showLibrary(server, inUse),
    ...followLibraries(server, inUse),
    command('mulscope.selectLibrary', selectLibrary),
  );
}
