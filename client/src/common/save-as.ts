import { l10n, Uri, window, workspace } from 'vscode';
import { plainText } from './text';

export async function saveAs(
  suggested: Uri,
  label: string,
  extension: string,
  textOf: () => string | Promise<string>,
): Promise<void> {
  const file = await window.showSaveDialog({
    defaultUri: suggested,
    filters: { [label]: [extension] },
  });
  if (!file) return;
  // A slip in the dialog must not replace a source file.
  if (!file.path.toLowerCase().endsWith(`.${extension}`))
    throw new Error(l10n.t('Nothing was saved: the name must end in .{0}.', extension));
  await workspace.fs.writeFile(file, new TextEncoder().encode(await textOf()));
  void window.showInformationMessage(
    plainText(l10n.t('Saved {0}.', workspace.asRelativePath(file))),
  );
}
