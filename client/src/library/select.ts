import {
  ConfigurationTarget,
  l10n,
  QuickPickItemKind,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type QuickPickItem,
} from 'vscode';
import { plainText } from '../common/text';
import { LIBRARY_TEMPLATE } from './template';

const MOST_FILES = 200;

interface Choice extends QuickPickItem {
  /** The setting, or a way to ask for it. */
  readonly value?: string | (() => Promise<string | undefined>);
}

/** Relative where it can be, so that the setting can be shared. Only the first folder is unambiguous. */
function settingFor(file: Uri): string {
  const isInFirst = workspace.getWorkspaceFolder(file)?.index === 0;
  return isInFirst ? workspace.asRelativePath(file, false) : file.fsPath;
}

async function browse(): Promise<string | undefined> {
  const files = await window.showOpenDialog({
    defaultUri: workspace.workspaceFolders?.at(0)?.uri,
    filters: { [l10n.t('Liberty or JSON library')]: ['lib', 'json'], [l10n.t('All files')]: ['*'] },
  });
  return files && settingFor(files[0]);
}

const exists = (file: Uri): Thenable<boolean> =>
  workspace.fs.stat(file).then(
    () => true,
    () => false,
  );

/** With no folder to put it in, it is an untitled file, to be chosen once it is saved. */
async function create(): Promise<string | undefined> {
  const folder = workspace.workspaceFolders?.at(0)?.uri;
  if (!folder) {
    const document = await workspace.openTextDocument({
      language: 'json',
      content: LIBRARY_TEMPLATE,
    });
    await window.showTextDocument(document);
    void window.showInformationMessage(
      l10n.t('Save it as NAME.cells.json, then choose it with Select Library.'),
    );
    return undefined;
  }
  let file = Uri.joinPath(folder, 'library.cells.json');
  for (let count = 2; await exists(file); count++)
    file = Uri.joinPath(folder, `library${count}.cells.json`);
  const edit = new WorkspaceEdit();
  edit.createFile(file, { overwrite: false, contents: new TextEncoder().encode(LIBRARY_TEMPLATE) });
  if (!(await workspace.applyEdit(edit)))
    throw new Error(l10n.t('Cannot create {0}.', file.fsPath));
  await window.showTextDocument(file, { preview: false });
  return settingFor(file);
}

async function choices(current: string): Promise<Choice[]> {
  const named = (value: string, detail?: string, label = value): Choice => ({
    value,
    label: plainText(label),
    detail,
    description: value === current ? l10n.t('in use') : '',
  });
  const builtIn = [
    named('cmos', l10n.t('Gates of up to four inputs, and the AOI and OAI families')),
    named('basic', l10n.t('NOT, two-input gates and AOI22')),
    named('xor-units', l10n.t('Delay in XOR gates: a simple gate counts 0.5')),
    named('generic180', l10n.t('A 0.18 µm process: area, load-dependent delay and energy')),
    named('', l10n.t('The library that mulscope.json names, else cmos'), l10n.t('Project default')),
  ];
  const found = await workspace.findFiles(
    '**/*.{lib,cells.json}',
    '**/node_modules/**',
    MOST_FILES,
  );
  const paths = new Set(found.map(settingFor).sort());
  if (!builtIn.some(({ value }) => value === current)) paths.add(current);
  const separator = (label: string): Choice => ({ label, kind: QuickPickItemKind.Separator });
  return [
    ...builtIn,
    separator(l10n.t('Library files')),
    ...[...paths].map((path) => named(path)),
    separator(''),
    { label: `$(folder-opened) ${l10n.t('Browse…')}`, value: browse },
    { label: `$(new-file) ${l10n.t('New JSON library…')}`, value: create },
  ];
}

export async function selectLibrary(): Promise<void> {
  const settings = workspace.getConfiguration('mulscope');
  const current = settings.get('library', '');
  const placeHolder = l10n.t('Choose the cell library to count size and delay in');
  const chosen = (await window.showQuickPick(choices(current), { placeHolder }))?.value;
  const value = typeof chosen === 'function' ? await chosen() : chosen;
  if (value === undefined || value === current) return;
  // A user setting would override the mulscope.json of every other project too.
  const target = workspace.workspaceFolders
    ? ConfigurationTarget.Workspace
    : ConfigurationTarget.Global;
  await settings.update('library', value, target);
}
