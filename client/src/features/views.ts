import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../commands/module-command';
import { CriticalPathPanel } from '../panels/critical-path';
import type { Server } from '../server';

export function activateViews(context: ExtensionContext, server: Server): void {
  const criticalPath = new CriticalPathPanel(server, context.extensionUri);
  context.subscriptions.push(
    criticalPath,
    commands.registerCommand(
      'mulscope.showCriticalPath',
      moduleCommand(server, 'any', (target) => criticalPath.show(target)),
    ),
  );
}
