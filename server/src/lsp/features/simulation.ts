import type { ProbeRequest, Reading, RunAnswer, RunProgress, RunRequest } from '../../protocol';
import type { Progress } from '../../workspace';
import type { Session } from '../session';
import { exportVectors } from '../simulation/export';
import { run } from '../simulation/run';
import { progressText } from '../wording';
import { answerer } from './requests';

export function provideSimulation(session: Session): void {
  const { connection, workspace } = session;
  const { probe } = workspace;
  const on = answerer(session);
  let running: AbortController | undefined;

  async function read(request: ProbeRequest, signal: AbortSignal): Promise<Reading> {
    const design = session.designOf(request);
    // Kept even while the design is broken, so that the values come back when it is mended.
    if (request.showInText ? probe.show(design, request.values, request) : probe.clear())
      session.changed.fire();
    if (request.showInText) session.analyze(design);
    await workspace.settle(design, signal);
    return probe.read(design, request.values, request);
  }

  function onProgress(progress: Progress): void {
    const params: RunProgress = { fraction: progress.fraction, text: progressText(progress) };
    session.inBackground(connection.sendNotification('mulscope/runProgress', params));
  }

  async function runAlone(request: RunRequest, cancelled: AbortSignal): Promise<RunAnswer | null> {
    running?.abort();
    running = new AbortController();
    const ended = running.signal;
    const signal = AbortSignal.any([ended, cancelled]);
    try {
      return await run(session, request, { signal, onProgress });
    } catch (error) {
      if (ended.aborted) return null;
      throw error;
    }
  }

  on('mulscope/probe', read);
  on('mulscope/clearProbe', () => {
    if (probe.clear()) session.changed.fire();
    return null;
  });
  on('mulscope/run', runAlone);
  on('mulscope/cancelRun', () => {
    running?.abort();
    return null;
  });
  on('mulscope/exportVectors', async (request, signal) => {
    await workspace.settle(session.designOf(request), signal);
    return { vectors: await exportVectors(session, request) };
  });
}
