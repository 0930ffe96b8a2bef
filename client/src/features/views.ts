import { commands, window, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../commands/module-command';
import { CriticalPathPanel, VIEW_TYPE } from '../panels/critical-path';
import type { Server } from '../server';

export function activateViews(context: ExtensionContext, server: Server): void {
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
