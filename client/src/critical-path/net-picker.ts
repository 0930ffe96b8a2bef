import { l10n, window, type QuickPickItem } from 'vscode';
import type { ModuleTarget, NetMatch } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { formatCount, messageOf, plainText } from '../common/text';

type Item = QuickPickItem & { readonly net: string };

function itemOf({ net, width }: NetMatch): Item {
  const description = width > 1 ? l10n.t('the latest of {0} bits', formatCount(width)) : '';
  return { net, label: plainText(net), description, alwaysShow: true };
}

/** A design has too many nets to list, so the server searches as the user types. */
export function pickNet(server: Server, target: ModuleTarget): Promise<string | undefined> {
  const picker = window.createQuickPick<Item>();
  picker.placeholder = l10n.t('A net or a bit, with its instance path, such as adder.carry[3]');
  const search = async (query: string): Promise<void> => {
    try {
      const matches = await server.request('mulscope/findNets', { ...target, query });
      if (query !== picker.value) return;
      picker.items = matches.map(itemOf);
      picker.title = matches.length > 0 ? l10n.t('Path to net') : l10n.t('No net has this name');
    } catch (error) {
      picker.title = plainText(messageOf(error));
    }
  };
  let searching = search('');
  picker.onDidChangeValue((query) => (searching = search(query)));
  return new Promise((resolve) => {
    picker.onDidAccept(async () => {
      const { items, selectedItems } = picker;
      await searching;
      // Enter can come before the list for the text that was typed.
      const item = (picker.items === items ? selectedItems : picker.items).at(0);
      if (!item) return;
      resolve(item.net);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
