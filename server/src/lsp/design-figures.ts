import type { DesignId } from '../workspace/results';
import type { Session } from './session';
import { figuresText } from './wording';

/** For the lens and the status bar: with the change since the last save, and a multiplier's latency. */
export function designFigures({ workspace, multipliers }: Session, design: DesignId): string {
  const figures = workspace.figures(design);
  const spec = figures.isClocked && multipliers.has(design) ? workspace.spec(design) : undefined;
  return figuresText(figures, workspace.timing.baseline.figures(design), spec?.latency);
}
