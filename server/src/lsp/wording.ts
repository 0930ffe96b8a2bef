import * as l10n from '@vscode/l10n';
import type { CheckResult, ErrorFigures, Figures, Progress } from '../workspace/results';
import { errorText } from '../workspace/verdicts/wording';

const grouped = new Intl.NumberFormat('en-US');

export function figure(value: number, estimated = false): string {
  return (estimated ? '≈' : '') + grouped.format(value);
}

/** Such as ` (−32)`; nothing where the figure as shown is the same. */
function changeText(change: number, estimated: boolean): string {
  const size = figure(Math.abs(change));
  return size === '0' ? '' : ` (${estimated ? '≈' : ''}${change < 0 ? '−' : '+'}${size})`;
}

/** With the change since `before`, where there is one. */
export function figuresText(now: Figures, before = now, latency?: number): string {
  const { transistors, delay, estimated } = now;
  const isRough = estimated || before.estimated;
  const saving = changeText(transistors - before.transistors, isRough);
  const count = figure(transistors, estimated);
  const time = figure(delay, estimated) + changeText(delay - before.delay, isRough);
  if (now.isClocked) {
    const text = l10n.t('{0} transistors{1} · slowest stage {2}', count, saving, time);
    return latency === undefined ? text : `${text} · ${l10n.t('latency {0}', figure(latency))}`;
  }
  return saving
    ? l10n.t('{0} transistors{1} · delay {2}', count, saving, time)
    : l10n.t('{0} transistors · delay {1}', count, time);
}

function errorsText(errors: ErrorFigures, spec: string): string {
  const figures = l10n.t(
    'worst error {0} · mean {1} · error rate {2}',
    errorText(errors, 'wce'),
    errorText(errors, 'mae'),
    errorText(errors, 'errorRate'),
  );
  return errors.exhaustive
    ? l10n.t('approximate: {0} · {1}', spec, figures)
    : l10n.t('approximate, sampled: {0} · {1}', spec, figures);
}

export function verdictText({
  verdict,
  spec = '',
  vectors = 0,
  reason = '',
  errors,
}: CheckResult): string {
  switch (verdict) {
    case 'proved':
      return l10n.t('✓ proved: {0}', spec);
    case 'tested':
      return l10n.t('tested on {0} vectors: {1}', figure(vectors), spec);
    case 'mismatch':
      return l10n.t('✗ mismatch: {0}', spec);
    case 'approximate':
      return errors ? errorsText(errors, spec) : l10n.t('approximate: {0}', spec);
    case 'unchecked':
      return l10n.t('unchecked: {0}', reason);
  }
}

export function progressText({ fraction, secondsLeft }: Progress): string {
  const percent = Math.floor(fraction * 100);
  if (secondsLeft === undefined) return `${percent}%`;
  return secondsLeft < 120
    ? l10n.t('{0}%, about {1} s left', percent, Math.ceil(secondsLeft))
    : l10n.t('{0}%, about {1} min left', percent, figure(Math.round(secondsLeft / 60)));
}
