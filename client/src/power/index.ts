import type { ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/commands';
import type { Server } from '../common/server';
import { PowerPanel } from './panel';

export function activatePower(context: ExtensionContext, server: Server): void {
  const panel = new PowerPanel(server, context);
  context.subscriptions.push(
    panel,
    moduleCommand(server, 'mulscope.estimatePower', (target) => panel.show(target)),
  );
}
