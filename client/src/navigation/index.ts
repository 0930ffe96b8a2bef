import { commands, window, type ExtensionContext } from 'vscode';
import { reveal } from '../common/reveal';
import type { Server } from '../common/server';
import { isServed } from '../common/updates';
import { Hierarchy } from './hierarchy';
import { OPEN_ROW, type Row } from './item';

const SELECT_INSTANCE = 'mulscope.selectInstance';

async function open({ design, path, group, node }: Row): Promise<void> {
  await reveal(node.place, undefined);
  if (group === undefined && (await commands.getCommands()).includes(SELECT_INSTANCE))
    await commands.executeCommand(SELECT_INSTANCE, { design, path });
}

function activeSource(): string | undefined {
  const editor = window.activeTextEditor;
  return editor && isServed(editor) ? editor.document.uri.toString() : undefined;
}

export function activateNavigation(context: ExtensionContext, server: Server): void {
  const hierarchy = new Hierarchy(server);
  // While the server is down the tree stays as it is; its first analysis brings it up to date.
  const follow = (): Promise<void> => hierarchy.follow(activeSource()).catch(() => undefined);
  context.subscriptions.push(
    hierarchy,
    window.createTreeView('mulscope.hierarchy', {
      treeDataProvider: hierarchy,
      showCollapseAll: true,
    }),
    commands.registerCommand(OPEN_ROW, open),
    window.onDidChangeActiveTextEditor(follow),
    server.on('mulscope/analysed', () => void follow()),
  );
}
