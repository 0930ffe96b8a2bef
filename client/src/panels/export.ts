import { homedir } from 'node:os';
import { l10n, Uri, window, workspace } from 'vscode';
import type { ModuleTarget, ReportFormat } from '../../../server/src/protocol';
import type { Server } from '../server';
import { plainText } from '../text';

interface Choice {
  readonly label: string;
  readonly format: ReportFormat | 'svg';
}

function suggestedFile({ uri, module }: ModuleTarget, format: string): Uri {
  const source = Uri.parse(uri);
  const folder = source.scheme === 'file' ? Uri.joinPath(source, '..') : Uri.file(homedir());
  return Uri.joinPath(folder, `${module.replace(/[^\p{L}\d_-]/gu, '_')}.${format}`);
}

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

/** Saves the report, or the schematic that the page has drawn. */
export async function exportView(
  server: Server,
  target: ModuleTarget,
  svg: string | undefined,
): Promise<void> {
  const choices: Choice[] = [
    { label: l10n.t('Report as HTML'), format: 'html' },
    { label: l10n.t('Report as Markdown'), format: 'md' },
    { label: l10n.t('Report as CSV'), format: 'csv' },
  ];
  if (svg) choices.unshift({ label: l10n.t('Schematic as SVG'), format: 'svg' });
  const choice = await window.showQuickPick(choices, { placeHolder: l10n.t('Export') });
  if (!choice) return;
  const { label, format } = choice;
  await saveAs(suggestedFile(target, format), label, format, () =>
    format === 'svg'
      ? (svg ?? '')
      : server.request('mulscope/reportDocument', { ...target, format }),
  );
}
