import { commands, l10n, window, type ExtensionContext } from 'vscode';
import { showFailure } from '../common/failure';
import type { Server } from '../common/server';
import { openExamples } from './examples';

const STATUS_MS = 4000;

export function activateSetup(context: ExtensionContext, server: Server): void {
  function register(command: string, action: () => Promise<void>): void {
    const run = (): Promise<void> => action().catch(showFailure);
    context.subscriptions.push(commands.registerCommand(command, run));
  }

  register('mulscope.openExamples', () => openExamples(context.asAbsolutePath('examples')));
  register('mulscope.restartServer', async () => {
    await server.restart();
    window.setStatusBarMessage(l10n.t('MulScope has restarted.'), STATUS_MS);
  });
}
