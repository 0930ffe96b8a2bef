// Power in lenses and hovers.
import * as l10n from '@vscode/l10n';
import { figure } from '../common/units';
import {
  shareText,
  stimulusText,
  unitText,
  type BusActivity,
  type Description,
  type InstancePower,
  type NetDescription,
  type PowerSummary,
} from '../workspace';
import type { Block } from './markup';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

function rounded(value: number): string {
  return value >= 100 ? figure(Math.round(value)) : threeDigits.format(value);
}

function perOperation(energy: number, summary: PowerSummary): string {
  return l10n.t('≈{0} {1}/op', rounded(energy), unitText(summary));
}

function glitchText(share: number): string {
  return l10n.t('{0}% glitches', Math.round(100 * share));
}

/** A figure for other operands than random ones names them, as it may be several times lower. */
export function powerLensText(summary: PowerSummary | undefined): string {
  if (!summary) return l10n.t('Estimate power');
  const { energyPerOperation, glitchShare, stimulus } = summary;
  const operands = { random: [], narrow: l10n.t('narrow operands'), trace: stimulus.name ?? [] };
  return [perOperation(energyPerOperation, summary), glitchText(glitchShare)]
    .concat(operands[stimulus.kind])
    .join(' · ');
}

function sourceBlock(summary: PowerSummary): Block {
  return { text: l10n.t('Power of {0}: {1}.', summary.top, stimulusText(summary)) };
}

/** One line, as a bus's timing already fills most of a hover. */
function netBlocks(net: NetDescription, { summary, bits, total }: BusActivity): Block[] {
  const { functional, glitches, energy } = total;
  const parts = [
    perOperation(energy, summary),
    l10n.t('{0} functional + {1} glitch transitions', rounded(functional), rounded(glitches)),
  ];
  if (bits.length > 1 && energy > 0) {
    const most = bits.reduce((best, bit, at) => (bit.energy > bits[best].energy ? at : best), 0);
    parts.push(l10n.t('hottest {0}', net.bits[most].name));
  }
  return [{ text: parts.join(' · ') }, sourceBlock(summary)];
}

function instanceBlocks({
  summary,
  path,
  energyPerOperation,
  glitchShare,
}: InstancePower): Block[] {
  const figures = `${perOperation(energyPerOperation, summary)} · ${glitchText(glitchShare)}`;
  const share = shareText(energyPerOperation / summary.energyPerOperation || 0);
  const text = path ? l10n.t('{0}: {1} · {2} of the design', path, figures, share) : figures;
  return [{ text }, sourceBlock(summary)];
}

/** Empty unless an estimate of the unchanged design is known. */
export function powerBlocks(description: Description): Block[] {
  if (description.kind === 'net' && description.activity)
    return netBlocks(description, description.activity);
  if (description.kind === 'module' && description.power) return instanceBlocks(description.power);
  return [];
}
