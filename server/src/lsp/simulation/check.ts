import * as l10n from '@vscode/l10n';
import { unlessUsageError, UsageError } from '../../common/usage-error';
import type { CheckAnswer, CheckRequest } from '../../protocol';
import type { CheckOptions, CheckReport, DesignId, JobControl } from '../../workspace';
import type { Session } from '../session';

/** `auto` picks what fits in its time. A method that the user named runs until they cancel it. */
const SECONDS = { auto: 60, exhaustive: 86_400, random: 86_400 };

function answerOf({ result, diagnostics }: CheckReport): CheckAnswer {
  const broken = diagnostics.filter(({ code }) => code === 'error-bound-exceeded');
  return { ...result, brokenBounds: broken.map(({ message }) => message) };
}

/** Ends the work, and throws UsageError, once an edit has touched the design. */
export async function whileUnchanged<Result>(
  session: Session,
  design: DesignId,
  { signal, onProgress }: JobControl,
  work: (control: JobControl) => Promise<Result>,
): Promise<Result> {
  const { workspace, analysed } = session;
  await workspace.settle(design, signal);
  const state = workspace.probe.state(design);
  const edited = new AbortController();
  function watch(): void {
    if (unlessUsageError(() => workspace.probe.state(design)) === state) return;
    edited.abort(
      new UsageError(l10n.t('{0} changed during the run. Run it again.', design.module)),
    );
  }
  const listener = analysed.event(watch);
  try {
    const either = AbortSignal.any([edited.signal, signal ?? []].flat());
    const result = await work({ signal: either, onProgress });
    session.recheckDisk(Infinity);
    watch();
    edited.signal.throwIfAborted();
    return result;
  } finally {
    listener.dispose();
  }
}

/** A check that the user asked for, as against those that run while they type. */
export async function checkOnRequest(
  session: Session,
  design: DesignId,
  options: Pick<CheckRequest, 'method' | 'vectors'> & Pick<CheckOptions, 'seed'>,
  control: JobControl,
): Promise<CheckAnswer> {
  const { workspace } = session;
  session.recheckDisk(Infinity);
  session.analyze(design);
  const known = workspace.knownCheck(design);
  // A counterexample that a long run found might not be found again in less time.
  if (options.method === 'auto' && known?.result.counterexample) return answerOf(known);
  const report = await whileUnchanged(session, design, control, (watched) =>
    workspace.check(design, { ...options, seconds: SECONDS[options.method] }, watched),
  );
  session.changed.fire();
  return answerOf(report);
}
