import * as l10n from '@vscode/l10n';
import type { Counterexample } from './results';

/** Lines for a fixed-width font: the ports on the last `most` cycles up to the wrong result. */
export function cycleLines({ cycles = [] }: Counterexample, most: number): string[] {
  if (cycles.length === 0) return [];
  const ports = Object.keys(cycles[0]);
  const first = Math.max(cycles.length - most, 0);
  const rows = [
    [l10n.t('cycle'), ...ports],
    ...(first > 0 ? [['…']] : []),
    ...cycles
      .slice(first)
      .map((cycle, at) => [`${first + at}`, ...ports.map((port) => cycle[port])]),
  ];
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => row.at(column)?.length ?? 0)),
  );
  const lines = rows.map((row) => row.map((cell, at) => cell.padStart(widths[at])).join('  '));
  return lines.with(-1, `${lines[lines.length - 1]}  ← ${l10n.t('wrong')}`);
}
