import * as l10n from '@vscode/l10n';
import { DirectiveFault, type Extent, type Tokens } from './tokens';

export const ERROR_METRICS = ['wce', 'mae', 'mre', 'mse', 'errorRate'] as const;
export const BUDGET_METRICS = ['transistors', 'area', 'delay'] as const;
export type ErrorMetric = (typeof ERROR_METRICS)[number];
export type BudgetMetric = (typeof BUDGET_METRICS)[number];

export const isRatio = (metric: string): boolean => metric === 'mre' || metric === 'errorRate';

export interface MetricBound<Metric> extends Extent {
  readonly metric: Metric;
  readonly limit: number;
  /** Written with `<`. */
  readonly isStrict: boolean;
  readonly text: string;
}

export function isWithin(value: number, { limit, isStrict }: MetricBound<string>): boolean {
  return isStrict ? value < limit : value <= limit;
}

function readBound<Metric extends string>(
  tokens: Tokens,
  metrics: readonly Metric[],
): MetricBound<Metric> {
  const { start } = tokens.peek();
  const metric = metrics.find((name) => tokens.accept(name));
  if (!metric) throw tokens.unexpected(l10n.t('one of {0}', metrics.join(', ')));
  const isStrict = tokens.accept('<');
  if (!isStrict) tokens.require('<=');
  const number = tokens.peek();
  const digits = number.kind === 'number' ? number.text.replaceAll('_', '') : 'none';
  if (!Number.isFinite(Number(digits))) throw tokens.unexpected(l10n.t('a number'));
  tokens.take();
  const isPercent = isRatio(metric) && tokens.accept('%');
  // Rounding keeps 1.1% equal to 0.011.
  const limit = isPercent ? Number((Number(digits) / 100).toPrecision(15)) : Number(digits);
  if (metric === 'errorRate' && limit > 1)
    throw new DirectiveFault(number, l10n.t('an error rate is at most 1, or 100%'));
  const { end, source } = tokens;
  return { metric, limit, isStrict, start, end, text: source.slice(start, end) };
}

/** Reads `METRIC <= N, …` to the end of the text. Throws DirectiveFault. */
export function readBounds<Metric extends string>(
  tokens: Tokens,
  metrics: readonly Metric[],
): MetricBound<Metric>[] {
  const bounds = [readBound(tokens, metrics)];
  while (tokens.accept(',')) bounds.push(readBound(tokens, metrics));
  tokens.finish();
  return bounds;
}
