import * as l10n from '@vscode/l10n';
import {
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from 'vscode-languageserver/node';
import { UsageError } from '../../common/usage-error';
import type { Place } from '../../common/place';
import type { DesignReport, Progress } from '../../workspace/results';
import { breathe, handler } from '../handler';
import type {
  CheckAnswer,
  CheckRequest,
  ModuleEntry,
  ModuleTarget,
  Notifications,
  Requests,
} from '../protocol';
import type { Session } from '../session';
import { progressText } from '../wording';

/** `auto` picks what fits in its time. A method that the user named runs until they cancel it. */
const SECONDS = { auto: 60, exhaustive: 86_400, random: 86_400 };

async function modules(
  { workspace, uris }: Session,
  uri: string,
  signal: AbortSignal,
): Promise<ModuleEntry[]> {
  const opened = uris.pathOf(uri);
  const entries: ModuleEntry[] = [];
  const designs = workspace.designsUsing(opened);
  for (const { file, module } of designs) {
    await breathe(signal);
    const outline = workspace.modulesIn(file).find((other) => other.module === module);
    if (!outline) continue;
    const spec = workspace.spec(outline);
    if (spec || file === opened)
      entries.push({ uri: uris.uriOf(file), module, line: outline.place.line, spec });
  }
  return entries;
}

function report(session: Session, target: ModuleTarget): DesignReport {
  const withUri = <Item extends { readonly place: Place }>(item: Item): Item => ({
    ...item,
    place: session.uris.exported(item.place),
  });
  const result = session.workspace.report(session.designOf(target));
  const path = result.criticalPath;
  return {
    ...withUri(result),
    modules: result.modules.map(withUri),
    criticalPath: path && { ...path, steps: path.steps.map(withUri) },
  };
}

async function check(
  session: Session,
  request: CheckRequest,
  signal: AbortSignal,
): Promise<CheckAnswer> {
  const { connection, workspace } = session;
  const { method, vectors, workDoneToken } = request;
  const design = session.designOf(request);
  const send = (
    value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd,
  ): void => {
    if (workDoneToken !== undefined)
      session.inBackground(connection.sendProgress(WorkDoneProgress.type, workDoneToken, value));
  };
  const onProgress = (progress: Progress): void =>
    send({
      kind: 'report',
      percentage: Math.floor(progress.fraction * 100),
      message: progressText(progress),
    });

  const { revision } = workspace.sources;
  const before = workspace.knownCheck(design)?.result;
  send({ kind: 'begin', title: l10n.t('Checking {0}', design.module), percentage: 0 });
  try {
    const options = { method, vectors, seconds: SECONDS[method] };
    const { result, diagnostics } = await workspace.check(design, options, { signal, onProgress });
    // The workspace forgets a design's results when an edit touches it, and only then.
    const best = workspace.knownCheck(design)?.result;
    const current =
      workspace.sources.revision === revision || (best && [result, before].includes(best));
    if (!current)
      throw new UsageError(l10n.t('{0} changed during the run. Run it again.', design.module));
    session.changed.fire();
    const broken = diagnostics.filter(({ code }) => code === 'error-bound-exceeded');
    return { ...result, brokenBounds: broken.map(({ message }) => message) };
  } finally {
    send({ kind: 'end' });
  }
}

/** The custom messages of protocol.ts. */
export function provideRequests(session: Session): void {
  const { connection, workspace } = session;
  function on<Method extends keyof Requests>(
    method: Method,
    answer: (
      params: Requests[Method]['params'],
      signal: AbortSignal,
    ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    connection.onRequest(method, handler(session, answer));
  }

  on('mulscope/modules', ({ uri }, signal) => modules(session, uri, signal));
  on('mulscope/report', (target) => report(session, target));
  on('mulscope/check', (request, signal) => check(session, request, signal));
  on('mulscope/simulate', (request, signal) =>
    workspace.simulate(session.designOf(request), request.vectors, { signal }),
  );
  session.analysed.event(() => {
    const params: Notifications['mulscope/analysed'] = { revision: workspace.sources.revision };
    session.inBackground(connection.sendNotification('mulscope/analysed', params));
  });
}
