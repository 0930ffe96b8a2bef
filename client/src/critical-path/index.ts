import { commands, window, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/module-command';
import type { Server } from '../common/server';
import { CriticalPathPanel, VIEW_TYPE } from './panel';

export function activateCriticalPath(context: ExtensionContext, server: Server): void {
  const panel = new CriticalPathPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    window.registerWebviewPanelSerializer(VIEW_TYPE, panel),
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
