// Power in lenses and hovers.
import * as l10n from '@vscode/l10n';
import type {
  BusActivity,
  InstancePower,
  NetActivity,
  PowerSummary,
} from '../workspace/power/results';
import { shareText, stimulusText, unitText } from '../workspace/power/wording';
import type { Description, NetDescription } from '../workspace/results';
import type { Block } from './markup';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

function perOperation(energy: number, summary: PowerSummary): string {
  return l10n.t('≈{0} {1}/op', threeDigits.format(energy), unitText(summary));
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

function netBlocks(net: NetDescription, { summary, bits, total }: BusActivity): Block[] {
  const row = (name: string, { functional, glitches, energy }: NetActivity): string[] => [
    name,
    threeDigits.format(functional),
    threeDigits.format(glitches),
    `≈${threeDigits.format(energy)} ${unitText(summary)}`,
  ];
  const hottest = bits.reduce((best, bit, at) => (bit.energy > bits[best].energy ? at : best), 0);
  const { name } = net.bits[hottest];
  const rows =
    bits.length === 1
      ? [row(name, total)]
      : [
          row(l10n.t('all {0} bits', bits.length), total),
          row(l10n.t('{0} (most energy)', name), bits[hottest]),
        ];
  const heading = [
    l10n.t('Transitions/op'),
    l10n.t('Functional'),
    l10n.t('Glitches'),
    l10n.t('Energy'),
  ];
  return [{ table: [heading, ...rows] }, sourceBlock(summary)];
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
