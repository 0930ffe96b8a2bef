import * as l10n from '@vscode/l10n';
import type { Place } from '../../common/place';
import { assignments, counterexampleLines, cycleLines, type Progress } from '../../workspace';
import type { Block } from '../markup';
import { checkOnRequest } from '../simulation/check';
import { progressText, verdictText } from '../wording';
import type { ModuleCall } from './call';
import type { Outcome } from './editor';

const LOCATING_SECONDS = 3;
const MOST_CYCLES = 80;

async function causeBlocks({ session, editor, design, signal }: ModuleCall): Promise<Block[]> {
  const found = await session.workspace.locateFaults(design, LOCATING_SECONDS, { signal });
  const at = ({ file, line }: Place, text: string): string =>
    `${editor.shownPath(file)}:${line}: ${text}`;
  return [
    { code: found?.suspects.map(({ place, message }) => at(place, message)) ?? [] },
    {
      code:
        found?.repairs.map(({ title, edits }) =>
          at(edits[0].place, l10n.t('Quick fix: {0}', title)),
        ) ?? [],
    },
  ];
}

/** A mismatch gets a report. Any other verdict is a message, with all that qualifies it. */
export async function verify(call: ModuleCall): Promise<Outcome> {
  const { session, design, name, signal } = call;
  const onProgress = (progress: Progress): void =>
    call.onProgress(progress.fraction, progressText(progress));
  const data = await checkOnRequest(session, design, { method: 'auto' }, { signal, onProgress });
  const { verdict, reason, counterexample, conditions, uncovered = [], brokenBounds } = data;
  const title = `${name}: ${verdictText(data)}`;
  if (counterexample) {
    const report = [
      { title },
      { code: counterexampleLines(counterexample) },
      { code: cycleLines(counterexample, MOST_CYCLES) },
      { text: counterexample.pattern ? l10n.t('Pattern: {0}.', counterexample.pattern) : '' },
      ...(await causeBlocks(call)),
    ];
    const message = `${title} · ${assignments(counterexample.inputs)}`;
    return { message, isFailure: true, report, data };
  }
  const notes = [
    verdict === 'tested' &&
      (reason ? l10n.t('This is not a proof: {0}.', reason) : l10n.t('This is not a proof.')),
    ...brokenBounds,
    conditions && l10n.t('Conditions: {0}', conditions),
    ...uncovered.map((text) => l10n.t('Left out: {0}', text)),
  ];
  const message = [title, ...notes].filter(Boolean).join(' · ');
  return { message, isFailure: brokenBounds.length > 0, data };
}
