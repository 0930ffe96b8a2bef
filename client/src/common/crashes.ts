import { createInterface } from 'node:readline';
import { commands, l10n, window } from 'vscode';
import {
  CloseAction,
  ErrorAction,
  type CloseHandlerResult,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';

const MAX_RESTARTS = 4;
const WINDOW_MS = 3 * 60_000;
/** The code of the warning that the server's worker pool writes to standard error. */
const WORKER_CRASH = '[MULSCOPE_WORKER_CRASH]';

async function offerRestart(): Promise<void> {
  const message = l10n.t(
    'The MulScope server keeps crashing, and has been stopped. The MulScope output channel has the details.',
  );
  if (await window.showErrorMessage(message, l10n.t('Restart Server')))
    await commands.executeCommand('mulscope.restartServer');
}

/** Restarts a crashed server unless it keeps crashing, and tells the user of each crash. */
export function crashHandling(): Pick<LanguageClientOptions, 'errorHandler' | 'stdioOptions'> {
  let crashes: number[] = [];

  function closed(): CloseHandlerResult {
    const now = Date.now();
    crashes = [...crashes.filter((time) => now - time < WINDOW_MS), now];
    if (crashes.length > MAX_RESTARTS) {
      crashes = [];
      void offerRestart();
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    void window.showWarningMessage(l10n.t('The MulScope server crashed and was restarted.'));
    return { action: CloseAction.Restart, handled: true };
  }

  return {
    // Writes to a dead server fail before its connection closes, and `closed` deals with that.
    errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed },
    stdioOptions: {
      stdout: (input, log) => createInterface({ input }).on('line', (line) => log.info(line)),
      stderr(input, log) {
        createInterface({ input }).on('line', (line) => {
          log.error(line);
          if (line.includes(WORKER_CRASH))
            void window.showWarningMessage(
              l10n.t(
                'A MulScope worker crashed and was restarted. If a verdict is missing, run Verify.',
              ),
            );
        });
      },
    },
  };
}
