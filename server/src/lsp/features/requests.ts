import * as l10n from '@vscode/l10n';
import type { CheckAnswer, CheckRequest, Notifications, Requests } from '../../protocol';
import type { Progress } from '../../workspace';
import { handler } from '../handler';
import type { Session } from '../session';
import { checkOnRequest } from '../simulation/check';
import { modulesFor } from '../targets';
import { progressText } from '../wording';
import { withWorkDone } from '../work-done';

async function check(
  session: Session,
  request: CheckRequest,
  signal: AbortSignal,
): Promise<CheckAnswer> {
  const { method, vectors, workDoneToken } = request;
  const design = session.designOf(request);
  return withWorkDone(session, workDoneToken, l10n.t('Checking {0}', design.module), (report) => {
    const onProgress = (progress: Progress): void =>
      report(progress.fraction, progressText(progress));
    return checkOnRequest(session, design, { method, vectors }, { signal, onProgress });
  });
}

type Answerer = <Method extends keyof Requests>(
  method: Method,
  answer: (
    params: Requests[Method]['params'],
    signal: AbortSignal,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
) => void;

/** Registers the answers to custom requests, with their types. */
export function answerer(session: Session): Answerer {
  return (method, answer) => {
    // A restored panel asks at once, and must not be answered under the default library.
    const onceConfigured: typeof answer = async (params, signal) => {
      await session.configured;
      return answer(params, signal);
    };
    session.connection.onRequest(method, handler(session, onceConfigured));
  };
}

/** The custom messages of protocol/index.ts. */
export function provideRequests(session: Session): void {
  const { connection, workspace, uris } = session;
  const on = answerer(session);
  on('mulscope/modules', (request, signal) => modulesFor(session, request, signal));
  on('mulscope/analyze', (target) => {
    session.analyze(session.designOf(target));
    return null;
  });
  on('mulscope/report', (target) => uris.exportedIn(workspace.report(session.designOf(target))));
  on('mulscope/check', (request, signal) => check(session, request, signal));
  on('mulscope/simulate', (request, signal) =>
    workspace.simulate(session.designOf(request), request.vectors, { signal }),
  );
  session.analysed.event(() => {
    const params: Notifications['mulscope/analysed'] = { revision: workspace.sources.revision };
    session.inBackground(connection.sendNotification('mulscope/analysed', params));
  });
}
