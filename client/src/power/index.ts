import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/module-command';
import type { Server } from '../common/server';
import { PowerPanel } from './panel';

export function activatePower(context: ExtensionContext, server: Server): void {
  const panel = new PowerPanel(server, context);
  context.subscriptions.push(
    panel,
    commands.registerCommand(
      'mulscope.estimatePower',
      moduleCommand(server, 'any', (target) => panel.show(target)),
    ),
  );
}
