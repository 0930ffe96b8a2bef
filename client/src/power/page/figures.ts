import * as l10n from '@vscode/l10n';
import type { Energy, PowerReport } from '../../../../server/src/protocol';

const threeDigits = new Intl.NumberFormat('en-US', {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});

/** A large figure keeps its whole digits, so that it agrees with the headline. */
export function figure(value: number): string {
  const isWhole = value >= 100 || Number.isInteger(value);
  return isWhole ? Math.round(value).toLocaleString('en-US') : threeDigits.format(value);
}

export const percent = (share: number): string => `${(100 * (share || 0)).toFixed(1)}%`;
export const unitOf = ({ unit }: PowerReport): string => unit ?? l10n.t('relative units');

export function glitchEnergy({ energyPerOperation, glitchShare }: Energy): number {
  return energyPerOperation * glitchShare;
}
