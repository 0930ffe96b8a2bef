import {
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from 'vscode-languageserver/node';
import type { Session } from './session';

/** Sends the work's progress under the request's token, if it has one. `share` is from 0 to 1. */
export async function withWorkDone<Result>(
  session: Session,
  token: string | undefined,
  title: string,
  work: (report: (share: number, message?: string) => void) => Promise<Result>,
): Promise<Result> {
  const send = (
    value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd,
  ): void => {
    if (token !== undefined)
      session.inBackground(session.connection.sendProgress(WorkDoneProgress.type, token, value));
  };
  let last = '';
  send({ kind: 'begin', title, percentage: 0 });
  try {
    return await work((share, message) => {
      const percentage = Math.floor(share * 100);
      if (last !== (last = `${percentage} ${message ?? ''}`))
        send({ kind: 'report', percentage, message });
    });
  } finally {
    send({ kind: 'end' });
  }
}
