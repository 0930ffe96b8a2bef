import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/module-command';
import type { Server } from '../common/server';
import { SimulationPanel } from './panel';
import { verify } from './verify';

export function activateSimulation(context: ExtensionContext, server: Server): void {
  const panel = new SimulationPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    commands.registerCommand(
      'mulscope.runSimulation',
      moduleCommand(server, 'any', (target) => panel.show(target)),
    ),
    commands.registerCommand(
      'mulscope.verify',
      moduleCommand(server, 'multiplier', (target) => verify(server, panel, target)),
    ),
    commands.registerCommand('mulscope.clearValues', () => panel.clearValues()),
  );
}
