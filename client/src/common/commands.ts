import { commands, l10n, Uri, window, workspace, type Disposable, type TextEditor } from 'vscode';
import type { ModuleEntry, ModuleTarget, Wanted } from '../../../server/src/protocol';
import { showFailure } from './failure';
import { LANGUAGES, type Server } from './server';
import { targetName } from './target';
import { plainText } from './text';

function isTarget(argument: unknown): argument is ModuleTarget {
  return typeof argument === 'object' && !!argument && 'uri' in argument && 'module' in argument;
}

/** Menus pass their file. With the focus in a panel there is no active editor, only visible ones. */
function sourceEditor(argument: unknown): TextEditor | undefined {
  const editors = [window.activeTextEditor ?? [], window.visibleTextEditors]
    .flat()
    .filter(({ document }) => LANGUAGES.includes(document.languageId));
  const file = argument instanceof Uri ? argument.toString() : undefined;
  return editors.find(({ document }) => document.uri.toString() === file) ?? editors.at(0);
}

async function pickModule(entries: readonly ModuleEntry[]): Promise<ModuleEntry | undefined> {
  if (entries.length === 1) return entries[0];
  const items = entries.map((entry) => ({
    label: plainText([targetName(entry), entry.parameters ?? []].flat().join(' ')),
    description: plainText(workspace.asRelativePath(Uri.parse(entry.uri))),
    detail: plainText(entry.problem ?? entry.spec?.text ?? '') || undefined,
    entry,
  }));
  return (await window.showQuickPick(items, { placeHolder: l10n.t('Choose a module') }))?.entry;
}

async function chooseModule(
  server: Server,
  wanted: Wanted,
  editor: TextEditor | undefined,
): Promise<ModuleTarget | undefined> {
  if (!editor) throw new Error(l10n.t('Open a Verilog or SystemVerilog file first.'));
  const uri = editor.document.uri.toString();
  const line = editor.selection.active.line + 1;
  const entry = await pickModule(await server.request('mulscope/modules', { uri, line, wanted }));
  if (entry?.problem) throw new Error(entry.problem);
  return entry;
}

/** The module that a lens passes, the one at the cursor or tested there, or a chosen one. */
export async function targetOf(
  server: Server,
  wanted: Wanted,
  argument: unknown,
): Promise<ModuleTarget | undefined> {
  const target = isTarget(argument)
    ? argument
    : await chooseModule(server, wanted, sourceEditor(argument));
  if (!target) return undefined;
  const { uri, module, bench } = target;
  return bench ? { uri, module, bench } : { uri, module };
}

/** Registers a command whose failure is shown to the user. */
export function command(
  id: string,
  action: (...passed: unknown[]) => Promise<unknown>,
): Disposable {
  return commands.registerCommand(id, (...passed: unknown[]) =>
    action(...passed).catch(showFailure),
  );
}

export function moduleCommand(
  server: Server,
  id: string,
  action: (target: ModuleTarget) => Promise<unknown>,
  wanted: Wanted = 'any',
): Disposable {
  return command(id, async (argument) => {
    const target = await targetOf(server, wanted, argument);
    return target && action(target);
  });
}
