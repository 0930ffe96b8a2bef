import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../commands/module-command';
import { runSimulation } from '../commands/run-simulation';
import { verify } from '../commands/verify';
import type { Server } from '../server';

export function activateSimulation(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    commands.registerCommand(
      'mulscope.runSimulation',
      moduleCommand(server, 'any', (target) => runSimulation(server, target)),
    ),
    commands.registerCommand(
      'mulscope.verify',
      moduleCommand(server, 'multiplier', (target) => verify(server, target)),
    ),
  );
}
