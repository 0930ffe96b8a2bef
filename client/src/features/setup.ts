import { commands, l10n, window, type ExtensionContext } from 'vscode';
import { followLibraries } from '../library/documents';
import { selectLibrary } from '../library/select';
import { showLibrary } from '../library/status';
import type { Server } from '../server';
import { openExamples } from '../setup/examples';
import { showFailure } from '../commands/failure';

const STATUS_MS = 4000;

export function activateSetup(context: ExtensionContext, server: Server): void {
  function register(command: string, action: () => Promise<void>): void {
    const run = (): Promise<void> => action().catch(showFailure);
    context.subscriptions.push(commands.registerCommand(command, run));
  }

  const inUse = new Set<string>();
  context.subscriptions.push(...showLibrary(server, inUse), ...followLibraries(server, inUse));
  register('mulscope.selectLibrary', selectLibrary);
  register('mulscope.openExamples', () => openExamples(context.asAbsolutePath('examples')));
  register('mulscope.restartServer', async () => {
    await server.restart();
    window.setStatusBarMessage(l10n.t('MulScope has restarted.'), STATUS_MS);
  });
}
