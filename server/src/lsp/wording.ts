import * as l10n from '@vscode/l10n';
import type { CheckResult, ErrorFigures, Figures, Progress } from '../workspace/results';
import { errorText } from '../workspace/verdicts/wording';

const grouped = new Intl.NumberFormat('en-US');

export function figure(value: number, estimated = false): string {
  return (estimated ? '≈' : '') + grouped.format(value);
}

export function figuresText({ transistors, delay, estimated }: Figures): string {
  return l10n.t(
    '{0} transistors · delay {1}',
    figure(transistors, estimated),
    figure(delay, estimated),
  );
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
