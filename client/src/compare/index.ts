import { commands, Uri, type ExtensionContext } from 'vscode';
import { command } from '../common/commands';
import type { Server } from '../common/server';
import { ComparePanel } from './panel';

/** The Explorer passes the item that was clicked, and then all that are selected. */
function selectionOf(...passed: unknown[]): Uri[] | undefined {
  const uris = passed.flat().filter((each) => each instanceof Uri);
  return uris.length > 0 ? uris : undefined;
}

export function activateComparison(context: ExtensionContext, server: Server): void {
  const panel = new ComparePanel(server, context);
  // Keeps the command out of the folder menus of projects that have no Verilog.
  void commands.executeCommand('setContext', 'mulscope.isActive', true);
  context.subscriptions.push(
    panel,
    command('mulscope.compare', (...passed: unknown[]) => panel.show(selectionOf(...passed))),
  );
}
