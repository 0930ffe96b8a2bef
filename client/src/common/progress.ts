import { ProgressLocation, window, type CancellationToken } from 'vscode';
import type { WorkDoneProgressReport } from 'vscode-languageclient';

/** Runs a request under a progress notification. There is no result if the user cancels. */
export async function withCancellableProgress<Result>(
  title: string,
  work: (
    onProgress: (report: WorkDoneProgressReport) => void,
    cancellation: CancellationToken,
  ) => Promise<Result>,
): Promise<Result | undefined> {
  return window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (progress, cancellation) => {
      let shown = 0;
      try {
        return await work(({ message, percentage = shown }) => {
          progress.report({ message, increment: Math.max(0, percentage - shown) });
          shown = Math.max(shown, percentage);
        }, cancellation);
      } catch (error) {
        if (cancellation.isCancellationRequested) return undefined;
        throw error;
      }
    },
  );
}
