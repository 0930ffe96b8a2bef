import * as l10n from '@vscode/l10n';
import { tidy } from '../../common/round';
import { delayText, figure, sizeText } from '../../common/units';
import type { Effect } from './module-in-use';
import type { Proposal } from './proposal';

const DESIGNS_SHOWN = 2;

const saving = ({ before, after }: Effect): number => tidy(before.cost - after.cost);
/** A change too small to show is none. */
const speedUp = ({ before, after }: Effect): number =>
  figure(before.delay) === figure(after.delay) ? 0 : before.delay - after.delay;

/** A swap must shorten a design and lengthen none; any other edit must make it smaller. */
export function isGain({ code }: Proposal, effects: readonly Effect[]): boolean {
  if (effects.some((effect) => saving(effect) < 0)) return false;
  if (code !== 'late-input') return effects.some((effect) => saving(effect) > 0);
  const designs = effects.length > 1 ? effects.slice(1) : effects;
  return designs.some((x) => speedUp(x) > 0) && designs.every((x) => speedUp(x) >= 0);
}

function effectText(effect: Effect): string {
  const { before, after } = effect;
  const isRough = before.estimated || after.estimated;
  const saved = sizeText(saving(effect), after.units, isRough);
  const [from, to] = [figure(before.delay, isRough), delayText(after.delay, after.units, isRough)];
  if (saving(effect) === 0) return l10n.t('delay {0} → {1}', from, to);
  if (speedUp(effect) === 0) return l10n.t('saves {0}, same delay', saved);
  return speedUp(effect) > 0
    ? l10n.t('saves {0}, delay {1} → {2}', saved, from, to)
    : l10n.t('saves {0} but is slower, delay {1} → {2}', saved, from, to);
}

/** The module's own gain, then that of the designs. One that gets slower is never left out for one that does not. */
export function gainText([own, ...designs]: readonly Effect[]): string {
  const changes = (effect: Effect): boolean => saving(effect) !== 0 || speedUp(effect) !== 0;
  const shown = designs
    .filter(changes)
    .sort((x, y) => Number(speedUp(y) < 0) - Number(speedUp(x) < 0) || saving(y) - saving(x))
    .slice(0, DESIGNS_SHOWN)
    .map((effect) => l10n.t('in {0}, {1}', effect.module, effectText(effect)));
  return [...(changes(own) ? [effectText(own)] : []), ...shown].join('; ');
}
