import * as l10n from '@vscode/l10n';
import type { DesignId } from '../workspace';
import type { Session } from './session';
import { figuresText } from './wording';

/** For the lens and the status bar: with the change since the last save, and a multiplier's latency. */
export function designFigures({ workspace, multipliers }: Session, design: DesignId): string {
  const figures = workspace.figures(design);
  const spec = figures.isClocked && multipliers.has(design) ? workspace.spec(design) : undefined;
  const text = figuresText(figures, workspace.timing.baseline.figures(design), spec?.latency);
  const { sources } = workspace;
  return sources.libraryProblem(sources.settingsFor(design.file).library) === undefined
    ? text
    : l10n.t('{0} · in cmos, as the chosen library cannot be used', text);
}
