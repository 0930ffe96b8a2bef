import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../commands/module-command';
import { PowerPanel } from '../power/panel';
import type { Server } from '../server';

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
