import type { ExtensionContext } from 'vscode';
import { Server } from './common/server';
import { activateComparison } from './compare';
import { activateCriticalPath } from './critical-path';
import { activateGenerator } from './generator';
import { activateLibrary } from './library';
import { activateNavigation } from './navigation';
import { activatePower } from './power';
import { activateSetup } from './setup';
import { activateSimulation } from './simulation';
import { activateTiming } from './timing';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  activateComparison(context, server);
  activateCriticalPath(context, server);
  activateGenerator(context, server);
  activateLibrary(context, server);
  activateNavigation(context, server);
  activatePower(context, server);
  activateSetup(context, server);
  activateSimulation(context, server);
  activateTiming(context, server);
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
