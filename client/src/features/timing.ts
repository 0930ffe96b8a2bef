import { commands, type ExtensionContext } from 'vscode';
import type { Server } from '../server';
import { showCriticalLines } from '../timing/marks';
import { selectInstance } from '../timing/select-instance';
import { showStatus } from '../timing/status';

export function activateTiming(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    commands.registerCommand('mulscope.selectInstance', selectInstance(server)),
    ...showCriticalLines(server),
    ...showStatus(server),
  );
}
