import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/module-command';
import type { Server } from '../common/server';
import { CriticalPathPanel } from './panel';

export function activateCriticalPath(context: ExtensionContext, server: Server): void {
  const panel = new CriticalPathPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    commands.registerCommand(
      'mulscope.showCriticalPath',
      moduleCommand(server, 'any', (target) => panel.show(target, 'path')),
    ),
    commands.registerCommand(
      'mulscope.showReport',
      moduleCommand(server, 'any', (target) => panel.show(target, 'report')),
    ),
  );
}
