import { commands, type ExtensionContext } from 'vscode';
import { moduleCommand } from './commands/module-command';
import { runSimulation } from './commands/run-simulation';
import { verify } from './commands/verify';
import { CriticalPathPanel } from './panels/critical-path';
import { Server } from './server';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const criticalPath = new CriticalPathPanel(server, context.extensionUri);

  context.subscriptions.push(
    criticalPath,
    commands.registerCommand(
      'mulscope.showCriticalPath',
      moduleCommand(server, 'any', (target) => criticalPath.show(target)),
    ),
    commands.registerCommand(
      'mulscope.runSimulation',
      moduleCommand(server, 'any', (target) => runSimulation(server, target)),
    ),
    commands.registerCommand(
      'mulscope.verify',
      moduleCommand(server, 'multiplier', (target) => verify(server, target)),
    ),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
