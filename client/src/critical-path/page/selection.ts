import type { Place, ShownStep } from '../../../../server/src/protocol';
import type { Cursor } from '../messages';

function holds(place: Place, { file, line, column }: Cursor): boolean {
  return (
    place.file === file &&
    (line - place.line || column - place.column) >= 0 &&
    (place.endLine - line || place.endColumn - column) >= 0
  );
}

/**
 * The steps that the cursor stands for: the gates of the innermost expression around it, or else
 * those on its line, or else those inside the instance that it is on. A module's text stands for
 * all its instances, so there may be many. `selected` stays while the cursor is at its start.
 */
export function stepsAt(steps: readonly ShownStep[], cursor: Cursor, selected = -1): number[] {
  const where = (test: (step: ShownStep) => boolean): number[] =>
    steps.flatMap((step, index) => (test(step) ? [index] : []));
  const around = where(({ place }) => holds(place, cursor)).map((index) => steps[index].place);
  const kept = selected < 0 ? undefined : steps[selected].place;
  const innermost =
    around.find(
      (place) => place === kept && place.line === cursor.line && place.column === cursor.column,
    ) ??
    around
      .sort(
        (a, b) =>
          b.line - a.line ||
          b.column - a.column ||
          a.endLine - b.endLine ||
          a.endColumn - b.endColumn,
      )
      .at(0);
  const sides = ['file', 'line', 'column', 'endLine', 'endColumn'] as const;
  if (innermost)
    return where(({ place }) => sides.every((side) => place[side] === innermost[side]));
  const onLine = ({ file, line, endLine }: Place): boolean =>
    file === cursor.file && line <= cursor.line && cursor.line <= endLine;
  const gates = where(({ place }) => onLine(place));
  return gates.length > 0
    ? gates
    : where(({ instances }) => instances.some(({ place }) => onLine(place)));
}
