import * as l10n from '@vscode/l10n';
import type { PowerEstimate } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { note } from '../../panel/page/parts';
import { figure, percent } from './figures';

function tile(value: string, caption: string): HTMLElement {
  return html('div', {}, [html('div', { class: 'value' }, [value]), note(caption)]);
}

export function summary({ report, texts }: Omit<PowerEstimate, 'revision'>): HTMLElement {
  const { margin, glitchShare, transitions, cyclesPerOperation } = report;
  const perOperation =
    margin === undefined
      ? l10n.t('per operation; too few for an interval')
      : l10n.t('per operation, 95% confidence');
  const tiles = [
    tile(texts.energy, perOperation),
    tile(percent(glitchShare), l10n.t('of it in glitches')),
    tile(
      `${figure(transitions.functional)} + ${figure(transitions.glitches)}`,
      l10n.t('functional + glitch transitions'),
    ),
  ];
  const run = [l10n.t('{0}. Library: {1}.', texts.stimulus, report.library)];
  if (cyclesPerOperation)
    run.push(l10n.t('Cycles per operation: {0}.', figure(cyclesPerOperation)));
  const expanded = l10n.t("Some gates are MulScope's own expansion of the source.");
  return html('section', { id: 'summary' }, [
    html('div', { class: 'tiles' }, tiles),
    note(run.join(' ')),
    note(l10n.t('Model: {0}.', texts.model)),
    ...(report.estimated ? [note(expanded)] : []),
  ]);
}
