import { basename } from 'node:path';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { PowerEstimate, PowerFailure, PowerRequest } from '../../protocol';
import {
  energyText,
  modelText,
  stimulusText,
  type DesignId,
  type PowerReport,
  type Stimulus,
} from '../../workspace';
import type { Session } from '../session';
import { whileUnchanged } from '../simulation/check';
import { placeInTrace, vectorsIn } from '../simulation/run';
import { withWorkDone } from '../work-done';
import { answerer } from './requests';

function estimateOf({ uris, workspace }: Session, report: PowerReport): PowerEstimate {
  return {
    report: uris.exportedIn(report),
    texts: { energy: energyText(report), stimulus: stimulusText(report), model: modelText(report) },
    revision: workspace.sources.revision,
  };
}

function faultOf(session: Session, request: PowerRequest, error: Error): PowerFailure['fault'] {
  const place = placeInTrace(request, error);
  if (place) return { place };
  const design = session.designOf(request);
  if (!session.exists(design)) return undefined;
  const first = session.workspace
    .designDiagnostics(design)
    .find(({ severity }) => severity === 'error');
  return first && { place: session.uris.exported(first.where), message: first.message };
}

function stimulusOf(
  session: Session,
  design: DesignId,
  { stimulus, count }: PowerRequest,
): Stimulus {
  if (stimulus.kind !== 'trace') return stimulus;
  const name = basename(session.uris.pathOf(stimulus.file));
  const { vectors } = vectorsIn(session, design, stimulus.file, count === undefined);
  return { kind: 'trace', name, vectors };
}

async function estimate(
  session: Session,
  request: PowerRequest,
  cancelled: AbortSignal,
): Promise<PowerEstimate> {
  const { count, seed, workDoneToken } = request;
  const design = session.designOf(request);
  await session.workspace.settle(design, cancelled);
  const options = { stimulus: stimulusOf(session, design, request), count, seed };
  const title = l10n.t('Estimating the power of {0}', design.module);
  const report = await withWorkDone(session, workDoneToken, title, (onProgress) =>
    whileUnchanged(session, design, { signal: cancelled }, ({ signal }) =>
      session.workspace.power.estimate(design, options, { signal, onProgress }),
    ),
  );
  session.analysed.fire();
  return estimateOf(session, report);
}

export function providePower(session: Session): void {
  const { power, sources } = session.workspace;
  const on = answerer(session);
  on('mulscope/estimatePower', async (request, signal) => {
    try {
      return await estimate(session, request, signal);
    } catch (error) {
      if (!(error instanceof UsageError) || signal.aborted) throw error;
      return { message: error.message, fault: faultOf(session, request, error) };
    }
  });
  on('mulscope/knownPower', (request) => {
    const design = session.designOf(request);
    if (!session.exists(design) || !power.known(design)) return null;
    if (request.revision === sources.revision) return 'unchanged';
    const report = power.report(design);
    return report ? estimateOf(session, report) : null;
  });
}
