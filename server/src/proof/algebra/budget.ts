import * as l10n from '@vscode/l10n';
import type { SweepPlan } from '../enumerate';
import type { Obstacle } from './prove';

/** Several times a core's rate, so that algebra gets a fraction of what enumeration would take. */
const OPERATIONS_PER_MILLISECOND = 2e7;
const LEAST_MILLISECONDS = 500;

/** Whether enumeration takes under a millisecond, so that algebra is not worth starting. */
export function isInstant(plan: SweepPlan | undefined): boolean {
  return plan !== undefined && plan.operations < OPERATIONS_PER_MILLISECOND;
}

/** Where enumeration can follow, algebra must not use up its time. */
export function algebraDeadline(deadline: number, plan: SweepPlan | undefined): number {
  if (!plan) return deadline;
  return Math.min(
    deadline,
    Date.now() + Math.max(LEAST_MILLISECONDS, plan.operations / OPERATIONS_PER_MILLISECOND),
  );
}

export function obstacleText(obstacle: Obstacle): string {
  switch (obstacle) {
    case 'time':
      return l10n.t('algebra ran out of time');
    case 'memory':
      return l10n.t('algebra ran out of memory');
    case 'not-polynomial':
      return l10n.t('the spec is no polynomial that algebra can take');
    case 'unknown-bits':
      return l10n.t('algebra could not rule out an x on the outputs');
    case 'condition':
      return l10n.t('the condition has too many cases for algebra');
  }
}
