import { l10n, ProgressLocation, window } from 'vscode';
import type { CheckAnswer, CheckRequest } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { plainText } from '../text';

/** Runs a check under a progress notification. There is no result if the user cancels. */
export async function checkWithProgress(
  server: Server,
  request: CheckRequest,
): Promise<CheckAnswer | undefined> {
  const title = plainText(l10n.t('Verifying {0}', request.module));
  return window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (progress, cancellation) => {
      let shown = 0;
      try {
        return await server.check(
          request,
          ({ message, percentage = shown }) => {
            progress.report({ message, increment: Math.max(0, percentage - shown) });
            shown = Math.max(shown, percentage);
          },
          cancellation,
        );
      } catch (error) {
        if (cancellation.isCancellationRequested) return undefined;
        throw error;
      }
    },
  );
}
