import { l10n } from 'vscode';
import type { CheckAnswer, CheckRequest } from '../../../server/src/protocol';
import { withCancellableProgress } from '../common/progress';
import type { Server } from '../common/server';
import { targetName } from '../common/target';
import { plainText } from '../common/text';

/** There is no result if the user cancels. */
export async function checkWithProgress(
  server: Server,
  request: CheckRequest,
): Promise<CheckAnswer | undefined> {
  const title = plainText(l10n.t('Verifying {0}', targetName(request)));
  return withCancellableProgress(title, (onProgress, cancellation) =>
    server.requestWithProgress('mulscope/check', request, onProgress, cancellation),
  );
}
