import type { ExtensionContext } from 'vscode';
import { activateComparison } from './features/compare';
import { activateGenerator } from './features/generator';
import { activateNavigation } from './features/navigation';
import { activatePower } from './features/power';
import { activateSetup } from './features/setup';
import { activateSimulation } from './features/simulation';
import { activateTiming } from './features/timing';
import { activateViews } from './features/views';
import { Server } from './server';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  activateComparison(context, server);
  activateGenerator(context, server);
  activateNavigation(context, server);
  activatePower(context, server);
  activateSetup(context, server);
  activateSimulation(context, server);
  activateTiming(context, server);
  activateViews(context, server);
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
