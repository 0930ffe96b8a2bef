import { Uri, ViewColumn, window, workspace } from 'vscode';

/** A new, unsaved file, so that nothing can be overwritten. */
export async function openGenerated(generating: Promise<{ verilog: string }>): Promise<void> {
  const document = await workspace.openTextDocument({
    language: 'verilog',
    content: (await generating).verilog,
  });
  await window.showTextDocument(document, { viewColumn: ViewColumn.One, preview: false });
}

/** The folder whose library applies to a design that has no file. */
export function projectFolder(): string | undefined {
  const active = window.activeTextEditor?.document.uri;
  return (
    active?.scheme === 'file' ? Uri.joinPath(active, '..') : workspace.workspaceFolders?.at(0)?.uri
  )?.toString();
}
