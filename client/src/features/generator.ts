import { commands, l10n, Uri, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';
import { withCancellableProgress } from '../commands/progress';
import { showFront } from '../generator/front-panel';
import { askArchitecture, askBound, askOperands } from '../generator/questions';
import type { Server } from '../server';

/** A new, unsaved file, so that nothing can be overwritten. */
async function open(generating: Promise<{ verilog: string }>): Promise<void> {
  const document = await workspace.openTextDocument({
    language: 'verilog',
    content: (await generating).verilog,
  });
  await window.showTextDocument(document, { viewColumn: ViewColumn.One, preview: false });
}

function projectFolder(): string | undefined {
  const active = window.activeTextEditor?.document.uri;
  return (
    active?.scheme === 'file' ? Uri.joinPath(active, '..') : workspace.workspaceFolders?.at(0)?.uri
  )?.toString();
}

function showFailure(error: unknown): void {
  void window.showErrorMessage(error instanceof Error ? error.message : String(error));
}

async function generate(server: Server): Promise<void> {
  const title = l10n.t('Generate Multiplier');
  const operands = await askOperands(title);
  const architecture =
    operands &&
    (await askArchitecture(
      title,
      await server.request('mulscope/catalogue', {}),
      operands.unsigned,
    ));
  if (architecture)
    await open(
      server.request('mulscope/generate', { ...operands, ...architecture, uri: projectFolder() }),
    );
}

async function optimize(server: Server, extension: Uri): Promise<void> {
  const title = l10n.t('Optimize Multiplier');
  const operands = await askOperands(title);
  const { units } = await server.request('mulscope/library', {
    uri: projectFolder(),
    isFolder: true,
  });
  const bound = operands && (await askBound(title, units));
  if (!bound) return;
  const front = await withCancellableProgress(
    l10n.t('Searching for multipliers'),
    (onProgress, cancellation) =>
      server.requestWithProgress(
        'mulscope/optimize',
        { ...operands, ...bound, uri: projectFolder() },
        onProgress,
        cancellation,
      ),
  );
  if (!front) return;
  const openPoint = (point: number): Promise<void> =>
    open(server.request('mulscope/optimized', { id: front.id, point }));
  if (Object.keys(bound).length > 0 && !bound.leastEnergyOn) {
    if (front.best !== undefined) return openPoint(front.best);
    void window.showWarningMessage(
      l10n.t('No design within the bound was found. These came nearest.'),
    );
  }
  const width = operands.width.trim();
  const heading = operands.unsigned
    ? l10n.t('Unsigned multipliers of width {0}', width)
    : l10n.t('Signed multipliers of width {0}', width);
  showFront(extension, heading, front, (point) => void openPoint(point).catch(showFailure));
}

export function activateGenerator(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    commands.registerCommand('mulscope.generate', () => generate(server).catch(showFailure)),
    commands.registerCommand('mulscope.optimize', () =>
      optimize(server, context.extensionUri).catch(showFailure),
    ),
  );
}
