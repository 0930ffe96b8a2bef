import { commands, type ExtensionContext } from 'vscode';
import type { Server } from '../common/server';
import { showCriticalLines } from './marks';
import { selectInstance } from './select-instance';
import { showStatus } from './status';

export function activateTiming(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    commands.registerCommand('mulscope.selectInstance', selectInstance(server)),
    ...showCriticalLines(server),
    ...showStatus(server),
  );
}
