import { commands, type ExtensionContext } from 'vscode';
import { showFailure } from '../common/failure';
import { Server } from '../common/server';
import { followLibraries } from './documents';
import { selectLibrary } from './select';
import { showLibrary } from './status';

export function activateLibrary(context: ExtensionContext, server: Server): void {
  const inUse = new Set<string>();
  context.subscriptions.push(
    ...showLibrary(server, inUse),
    ...followLibraries(server, inUse),
    commands.registerCommand('mulscope.selectLibrary', () => selectLibrary().catch(showFailure)),
  );
}
