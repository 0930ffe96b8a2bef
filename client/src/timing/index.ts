import type { ExtensionContext } from 'vscode';
import { command, moduleCommand } from '../common/commands';
import type { Server } from '../common/server';
import { showCriticalLines } from './marks';
import { selectInstance } from './select-instance';
import { showStatus } from './status';

export function activateTiming(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    command('mulscope.selectInstance', (argument) => selectInstance(server, argument)),
    moduleCommand(server, 'mulscope.analyze', (target) =>
      server.request('mulscope/analyze', target),
    ),
    ...showCriticalLines(server),
    ...showStatus(server),
  );
}
