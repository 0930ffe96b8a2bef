import { homedir } from 'node:os';
import { l10n, Uri, window } from 'vscode';
import type { ModuleTarget, ReportFormat } from '../../../server/src/protocol';
import { saveAs } from '../common/save-as';
import type { Server } from '../common/server';

interface Choice {
  readonly label: string;
  readonly format: ReportFormat | 'svg';
}

function suggestedFile({ uri, module }: ModuleTarget, format: string): Uri {
  const source = Uri.parse(uri);
  const folder = source.scheme === 'file' ? Uri.joinPath(source, '..') : Uri.file(homedir());
  return Uri.joinPath(folder, `${module.replace(/[^\p{L}\d_-]/gu, '_')}.${format}`);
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
