import type { ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/commands';
import type { Server } from '../common/server';
import { CriticalPathPanel } from './panel';

export function activateCriticalPath(context: ExtensionContext, server: Server): void {
  const panel = new CriticalPathPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    moduleCommand(server, 'mulscope.showCriticalPath', (target) => panel.show(target, 'path')),
    moduleCommand(server, 'mulscope.showReport', (target) => panel.show(target, 'report')),
  );
}
