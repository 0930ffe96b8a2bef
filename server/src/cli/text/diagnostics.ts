import type { Diagnostic } from '../../common/diagnostic';
import type { Place } from '../../common/place';
import { figure } from '../../common/units';
import { isError } from '../exit-status';
import { shownPath } from '../output';

const MOST_SHOWN = 100;

export function located({ file, line, column }: Place): string {
  return `${shownPath(file)}:${line}:${column}`;
}

/** As compilers print them, so that editors and terminals link to the place. Errors come first. */
export function diagnosticLines(diagnostics: readonly Diagnostic[]): string[] {
  const lines = diagnostics
    .toSorted((a, b) => Number(isError(b)) - Number(isError(a)))
    .slice(0, MOST_SHOWN)
    .flatMap(({ code, severity, message, where, related = [] }) => [
      `${located(where)}: ${severity}: ${message} [${code}]`,
      ...related.map((note) => `  ${located(note.where)}: note: ${note.message}`),
    ]);
  const rest = diagnostics.length - MOST_SHOWN;
  return rest > 0 ? [...lines, `… and ${figure(rest)} more. --json lists them all.`] : lines;
}
