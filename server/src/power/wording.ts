import * as l10n from '@vscode/l10n';
import type { PowerSummary } from './results';

const fourDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });
const MOST_PLACES = 6;

/** No more digits than a simulation can tell. */
export function energyFigure(energy: number): string {
  return fourDigits.format(energy);
}

export function shareText(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function unitText({ unit }: Pick<PowerSummary, 'unit'>): string {
  return unit ?? l10n.t('relative units');
}

/** Such as `≈412.3 ± 3.1 pJ`, with the figure as exact as its margin. Every energy is an estimate. */
export function energyText(
  summary: Pick<PowerSummary, 'energyPerOperation' | 'margin' | 'unit'>,
): string {
  const { energyPerOperation, margin } = summary;
  if (!margin) return `≈${energyFigure(energyPerOperation)} ${unitText(summary)}`.trimEnd();
  const places = Math.min(MOST_PLACES, Math.max(0, 1 - Math.floor(Math.log10(margin))));
  const [value, interval] = [energyPerOperation, margin].map((figure) =>
    figure.toLocaleString('en-US', {
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    }),
  );
  return `≈${value} ± ${interval} ${unitText(summary)}`.trimEnd();
}

export function stimulusText({ stimulus }: Pick<PowerSummary, 'stimulus'>): string {
  const { kind, name = '', seed = 1 } = stimulus;
  const count = stimulus.operations.toLocaleString('en-US');
  if (kind === 'trace') return l10n.t('{0} operations from {1}', count, name);
  return kind === 'random'
    ? l10n.t('{0} operations on random operands, seed {1}', count, seed)
    : l10n.t('{0} operations on narrow operands (synthetic, JPEG-like), seed {1}', count, seed);
}

/** What the figures count, and what they leave out. */
export function modelText({ unit }: Pick<PowerSummary, 'unit'>): string {
  return unit === undefined
    ? l10n.t('transistor gates switched, as this library has no energies; no wires, no leakage')
    : l10n.t("the library's internal energy and pin capacitance; no wires, no leakage");
}
