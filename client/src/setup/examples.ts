import { homedir } from 'node:os';
import { join } from 'node:path';
import { commands, l10n, Uri, window, workspace } from 'vscode';
import { messageOf, plainText } from '../common/text';
import { copyMissing } from './copy-missing';

const FOLDER = 'mulscope-examples';
const FIRST_FILE = 'compact-booth/compact_booth_16x16.v';

async function chooseFolder(): Promise<string | undefined> {
  const usual = join(homedir(), FOLDER);
  const items = [{ label: plainText(usual) }, { label: l10n.t('Choose another folder…') }];
  const placeHolder = l10n.t('Where to copy the examples. No file is overwritten.');
  const chosen = await window.showQuickPick(items, { placeHolder });
  if (!chosen) return undefined;
  if (chosen === items[0]) return usual;
  const parents = await window.showOpenDialog({
    title: l10n.t('Choose where to create {0}', FOLDER),
    defaultUri: Uri.file(homedir()),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return parents?.[0] && join(parents[0].fsPath, FOLDER);
}

async function offerToOpen(folder: Uri, message: string): Promise<void> {
  const actions = workspace.getWorkspaceFolder(folder) ? [] : [l10n.t('Open Folder')];
  if (!(await window.showInformationMessage(plainText(message), ...actions))) return;
  const forceNewWindow = workspace.workspaceFolders !== undefined;
  await commands.executeCommand('vscode.openFolder', folder, { forceNewWindow });
}

/** The user edits a copy: an update of the extension replaces the bundled files. */
export async function openExamples(bundled: string): Promise<void> {
  const folder = await chooseFolder();
  if (!folder) return;
  const kept = await copyMissing(bundled, folder).catch((error: unknown) => {
    throw new Error(l10n.t('Cannot copy the examples to {0}: {1}', folder, messageOf(error)));
  });
  await window.showTextDocument(Uri.file(join(folder, FIRST_FILE)), { preview: false });
  void offerToOpen(
    Uri.file(folder),
    kept > 0
      ? l10n.t('The examples are in {0}. The files that were there already are unchanged.', folder)
      : l10n.t('The examples are in {0}.', folder),
  );
}
