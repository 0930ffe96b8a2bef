import { measuresOf, measureTitle, titled } from '../../common/units';
import { csvLine } from '../csv';
import type { Comparison } from './results';

/** With the byte order mark that Excel needs. It tells a comparison from a file of the user's. */
export const COMPARISON_START = '\uFEFF"Design","File","Operands","Verdict"';

const rounded = (value?: number): number | '' =>
  value === undefined ? '' : Number(value.toPrecision(6));

/** One table, with a row for each design. */
export function comparisonCsv(
  { library, units, stimulus, rows }: Comparison,
  shownPath: (file: string) => string,
): string {
  const measures = measuresOf(units);
  const energy = units.energy ?? 'relative';
  const titles = [
    ...measures.map((measure) => measureTitle(measure, units)),
    ...[titled('Delay', units.delay), 'Latency', titled('Period', units.delay)],
    ...[titled('Energy per operation', energy), titled('95% margin', energy), 'Glitch share'],
    ...['Estimated gates', 'Best trade-off', 'Library', 'Stimulus', 'Operations'],
  ];
  const lines = rows.map((row) =>
    csvLine([
      ...[row.name, row.place ? shownPath(row.place.file) : '', row.operands, row.check.verdict],
      ...measures.map((measure) => row[measure] ?? ''),
      ...[row.delay, row.check.latency ?? 0, row.period],
      ...[row.power?.energyPerOperation, row.power?.margin, row.power?.glitchShare].map(rounded),
      ...[row.estimated, row.isBest].map((holds) => (holds ? 'yes' : 'no')),
      ...[library, stimulus?.name ?? stimulus?.kind ?? '', row.power?.stimulus.operations ?? ''],
    ]),
  );
  return [`${COMPARISON_START},${csvLine(titles)}`, ...lines, ''].join('\r\n');
}
