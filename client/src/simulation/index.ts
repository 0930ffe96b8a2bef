import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from '../common/commands';
import type { Server } from '../common/server';
import { SimulationPanel } from './panel';
import { verify } from './verify';

export function activateSimulation(context: ExtensionContext, server: Server): void {
  const panel = new SimulationPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    moduleCommand(server, 'mulscope.runSimulation', (target) => panel.show(target)),
    moduleCommand(
      server,
      'mulscope.verify',
      (target) => verify(server, panel, target),
      'multiplier',
    ),
    commands.registerCommand('mulscope.clearValues', () => panel.clearValues()),
  );
}
