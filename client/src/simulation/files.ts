// The dialogs in which the simulation panel's files are chosen.
import { l10n, Uri, window } from 'vscode';
import type { ExportRequest, ModuleTarget } from '../../../server/src/protocol';

export function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Nothing is beside a design that has not been saved. */
function beside({ uri }: ModuleTarget, name: string): Uri | undefined {
  const source = Uri.parse(uri);
  return source.scheme === 'file' ? Uri.joinPath(source, '..', name) : undefined;
}

export async function askVectorFile(
  target: ModuleTarget | undefined,
  title = l10n.t('Run a Vector File'),
): Promise<Uri | undefined> {
  const files = await window.showOpenDialog({
    title,
    defaultUri: target && beside(target, '.'),
    filters: { CSV: ['csv', 'tsv', 'txt'], [l10n.t('All files')]: ['*'] },
  });
  return files?.at(0);
}

export async function askDestination(
  target: ModuleTarget,
  format: ExportRequest['format'],
): Promise<Uri | undefined> {
  const stem = target.module.replace(/[^\w-]+/g, '_');
  return window.showSaveDialog(
    format === 'vcd'
      ? {
          title: l10n.t('Export a Waveform'),
          defaultUri: beside(target, `${stem}.vcd`),
          filters: { VCD: ['vcd'] },
        }
      : {
          title: l10n.t('Export a Testbench'),
          defaultUri: beside(target, `${stem}_tb.v`),
          filters: { Verilog: ['v', 'sv'] },
        },
  );
}
