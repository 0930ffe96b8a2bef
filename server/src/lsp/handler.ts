import * as l10n from '@vscode/l10n';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import { UsageError } from '../common/usage-error';
import type { Peer } from './peer';
import { Interrupted } from './threads/signals';

/** The error on which an editor drops a request quietly and asks again. */
export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, l10n.t('The sources have changed.'));
}

/** Every request goes through this: cancellation becomes a signal, and failures protocol errors. */
export function handler<Params, Result>(
  peer: Peer,
  answer: (params: Params, signal: AbortSignal) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    const controller = new AbortController();
    const listener = token.onCancellationRequested(() => controller.abort());
    if (token.isCancellationRequested) controller.abort();
    try {
      controller.signal.throwIfAborted();
      peer.recheckDisk();
      return await answer(params, controller.signal);
    } catch (error) {
      if (controller.signal.aborted)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, l10n.t('Cancelled.'));
      if (error instanceof ResponseError) throw error;
      if (error instanceof Interrupted) throw contentModified();
      if (error instanceof UsageError)
        throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      peer.report(error);
      const message = l10n.t('MulScope met an internal error: {0}', String(error));
      throw new ResponseError(LSPErrorCodes.RequestFailed, message);
    } finally {
      listener.dispose();
    }
  };
}
