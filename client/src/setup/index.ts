import { l10n, window, type ExtensionContext } from 'vscode';
import { command } from '../common/commands';
import type { Server } from '../common/server';
import { openExamples } from './examples';

const STATUS_MS = 4000;

export function activateSetup(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    command('mulscope.openExamples', () => openExamples(context.asAbsolutePath('examples'))),
    command('mulscope.restartServer', async () => {
      await server.restart();
      window.setStatusBarMessage(l10n.t('MulScope has restarted.'), STATUS_MS);
    }),
  );
}
