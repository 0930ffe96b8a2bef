import { l10n, StatusBarAlignment, ThemeColor, window, type ExtensionContext } from 'vscode';
import type { Server } from '../common/server';
import { plainText } from '../common/text';
import { coalesced, isServed } from '../common/updates';

/** The library of the design in view. Each library file that it meets is added to `inUse`. */
export function showLibrary(server: Server, inUse: Set<string>): ExtensionContext['subscriptions'] {
  const item = window.createStatusBarItem('library', StatusBarAlignment.Left, -1);
  item.name = l10n.t('MulScope cell library');
  item.command = 'mulscope.selectLibrary';

  const update = coalesced(async () => {
    const editor = [window.activeTextEditor ?? [], window.visibleTextEditors].flat().find(isServed);
    const uri = editor?.document.uri.toString();
    const status =
      uri && (await server.request('mulscope/library', { uri }).catch(() => undefined));
    if (!status) {
      item.hide();
      return;
    }
    const { name, problem } = status;
    if (status.uri) inUse.add(status.uri);
    const label = problem
      ? `${problem}\n${l10n.t('The figures are counted in {0} instead.', name)}`
      : l10n.t('Cell library: {0}', name);
    item.text = `$(${problem ? 'warning' : 'library'}) ${plainText(name)}`;
    item.backgroundColor = problem ? new ThemeColor('statusBarItem.warningBackground') : undefined;
    item.tooltip = plainText(`${label}\n${l10n.t('Select a cell library…')}`);
    item.accessibilityInformation = { label, role: 'button' };
    item.show();
  });

  return [item, server.on('mulscope/analysed', update), window.onDidChangeActiveTextEditor(update)];
}
