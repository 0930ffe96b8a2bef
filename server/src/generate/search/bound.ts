import * as l10n from '@vscode/l10n';
import { measuresOf, type Measure, type Units } from '../../common/units';
import { UsageError } from '../../common/usage-error';
import type { OptimizeRequest } from '../results';

export interface SearchBound {
  readonly on: Measure | 'delay';
  readonly limit: number;
}

/** Throws UsageError where there are several, or the library does not state what one is on. */
export function boundOf(request: OptimizeRequest, units: Units): SearchBound | undefined {
  const limits = [
    ['delay', request.maxDelay],
    ['transistors', request.maxTransistors],
    ['area', request.maxArea],
  ] as const;
  const bounds = limits.flatMap(([on, limit]) => (limit === undefined ? [] : { on, limit }));
  if (bounds.length > 1)
    throw new UsageError(
      l10n.t(
        'Bound either the delay, the transistors or the area: the search makes the rest as small as it can.',
      ),
    );
  const bound = bounds.at(0);
  if (!bound || bound.on === 'delay' || measuresOf(units).includes(bound.on)) return bound;
  throw new UsageError(
    bound.on === 'area'
      ? l10n.t('This library gives no area. Bound the transistors, with --max-transistors.')
      : l10n.t('This library gives no transistor counts. Bound the area, with --max-area.'),
  );
}
