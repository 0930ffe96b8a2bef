import * as l10n from '@vscode/l10n';
import type { Place, PowerFailure, PowerSettings } from '../../../../server/src/protocol';
import type { StimulusMessage } from '../messages';
import { html } from './dom';
import { button, headline, note, redrawer } from './parts';
import { stimulusControls } from './stimulus';
import { sourceName } from './wording';

interface RunState {
  readonly settings: PowerSettings;
  readonly isRunning: boolean;
  readonly whyStale?: string;
  readonly failure?: PowerFailure;
}

export interface RunFrame<Result> {
  readonly elements: readonly HTMLElement[];
  readonly advance: (percentage: number) => void;
  update(state: RunState, result: Result | undefined): void;
}

/** The result of a run on a stimulus, under its controls, its failure and why it is out of date. */
export function runFrame<Result>(
  labels: { readonly run: string; readonly again: string },
  post: (message: StimulusMessage | { kind: 'reveal'; place: Place }) => void,
  resultView: (result: Result) => Node[],
): RunFrame<Result> {
  const controls = stimulusControls(labels.run, post);
  const alert = html('div', { role: 'alert', class: 'alert' });
  const banner = html('div', { role: 'status', class: 'banner' });
  const [idle, main] = [note(l10n.t('Cancelled.')), html('main')];

  const drawFailure = redrawer(alert, (failure: PowerFailure | undefined) => {
    if (!failure) return [];
    const { message, fault } = failure;
    if (!fault) return [headline('fail', message)];
    const { place } = fault;
    const link = button(sourceName(place), () => post({ kind: 'reveal', place }), 'link');
    return [headline('fail', message), html('p', {}, [link, ` ${fault.message ?? ''}`])];
  });
  const drawBanner = redrawer(banner, (whyStale: string | undefined) => {
    if (!whyStale) return [];
    const why = html('span', {}, [l10n.t('Out of date: {0}.', whyStale)]);
    return [why, button(labels.again, controls.run, 'primary')];
  });
  const drawResult = redrawer(main, (result: Result | undefined) =>
    result ? resultView(result) : [],
  );

  return {
    elements: [controls.element, alert, idle, banner, main],
    advance: (percentage) => controls.advance(percentage),
    update(state, result) {
      const { whyStale, failure, isRunning } = state;
      controls.update(state);
      drawFailure(failure);
      drawBanner(whyStale);
      idle.hidden = isRunning || !!result || !!failure;
      main.classList.toggle('outdated', !!whyStale);
      main.classList.toggle('earlier', isRunning || !!failure);
      drawResult(result);
    },
  };
}
