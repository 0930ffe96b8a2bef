import { l10n, StatusBarAlignment, window, type ExtensionContext } from 'vscode';
import type { DesignStatus } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { plainText } from '../common/text';
import { coalesced, isServed } from '../common/updates';

async function statusAtCursor(server: Server): Promise<DesignStatus | null> {
  // With the focus in a panel there is no active editor, only visible ones.
  const editor = window.activeTextEditor ?? window.visibleTextEditors.find(isServed);
  if (!editor || !isServed(editor)) return null;
  const at = { uri: editor.document.uri.toString(), line: editor.selection.active.line + 1 };
  return server.request('mulscope/status', at).catch(() => null);
}

/** The figures of the whole design around the cursor: what an edit in a cell does to the multiplier. */
export function showStatus(server: Server): ExtensionContext['subscriptions'] {
  const item = window.createStatusBarItem('figures', StatusBarAlignment.Left);
  item.name = l10n.t('MulScope figures');

  const update = coalesced(async () => {
    const status = await statusAtCursor(server);
    if (!status) {
      item.hide();
      return;
    }
    const { design, figures } = status;
    const label = `${design.module}: ${figures}`;
    const title = l10n.t('Show the critical path');
    item.text = `$(pulse) ${plainText(figures)}`;
    item.tooltip = plainText(
      `${label}\n${l10n.t('Brackets give the change since the last save.')}\n${title}`,
    );
    item.accessibilityInformation = { label, role: 'button' };
    item.command = { title, command: 'mulscope.showCriticalPath', arguments: [design] };
    item.show();
  });

  let cursorLine: number | undefined;
  return [
    item,
    server.on('mulscope/analysed', update),
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeTextEditorSelection(({ selections }) => {
      const line = selections.at(0)?.active.line;
      if (line !== cursorLine) update();
      cursorLine = line;
    }),
  ];
}
