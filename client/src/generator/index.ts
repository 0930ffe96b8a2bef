import { l10n, window, type ExtensionContext, type Uri } from 'vscode';
import { command } from '../common/commands';
import { withCancellableProgress } from '../common/progress';
import type { Server } from '../common/server';
import { showFront } from './front-panel';
import { openGenerated, projectFolder } from './project';
import { askArchitecture, askBound, askOperands } from './questions';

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
    await openGenerated(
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
    openGenerated(server.request('mulscope/optimized', { id: front.id, point }));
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
  showFront(extension, heading, front, openPoint);
}

export function activateGenerator(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    command('mulscope.generate', () => generate(server)),
    command('mulscope.optimize', () => optimize(server, context.extensionUri)),
  );
}
