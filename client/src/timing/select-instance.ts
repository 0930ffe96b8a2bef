import { l10n, QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import type { InstanceChoice, InstanceTarget, ModuleTarget } from '../../../server/src/protocol';
import { targetOf } from '../common/commands';
import type { Server } from '../common/server';
import { plainText } from '../common/text';

interface Item extends QuickPickItem {
  readonly target?: InstanceTarget | ModuleTarget;
}

function isInstance(argument: unknown): argument is InstanceTarget {
  return typeof argument === 'object' && !!argument && 'design' in argument && 'path' in argument;
}

function itemsOf(module: ModuleTarget, choices: readonly InstanceChoice[]): Item[] {
  const tick = (isOn: boolean): string => (isOn ? '$(check) ' : '$(blank) ');
  const items: Item[] = [
    {
      label: tick(!choices.some(({ isSelected }) => isSelected)) + l10n.t('Worst instance'),
      description: l10n.t('follows your edits'),
      target: module,
    },
  ];
  let heading: ModuleTarget | undefined;
  for (const { design, path, summary, isSelected } of choices) {
    if (design.uri !== heading?.uri || design.module !== heading.module)
      items.push({ label: plainText(design.module), kind: QuickPickItemKind.Separator });
    heading = design;
    const name = path.length > 0 ? path.join('.') : l10n.t('{0} alone', design.module);
    items.push({
      label: tick(isSelected) + plainText(name),
      description: plainText(summary),
      target: { design, path },
    });
  }
  return items;
}

/** Takes an instance, a module whose instances it offers, or nothing for the module at the cursor. */
export async function selectInstance(server: Server, argument: unknown): Promise<void> {
  if (isInstance(argument)) {
    await server.request('mulscope/selectInstance', {
      design: argument.design,
      path: argument.path,
    });
    return;
  }
  const module = await targetOf(server, 'any', argument);
  if (!module) return;
  const choices = await server.request('mulscope/instances', module);
  const item = await window.showQuickPick(itemsOf(module, choices), {
    placeHolder: l10n.t('Show the figures of which instance of {0}?', module.module),
    matchOnDescription: true,
  });
  if (item?.target) await server.request('mulscope/selectInstance', item.target);
}
