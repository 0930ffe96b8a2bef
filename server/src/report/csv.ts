import { joinedLines, kept } from '../common/heap';
import type { ReportDocument, Value } from './document';

/** Without the byte order mark, Excel does not read UTF-8. */
export const CSV_START = '\uFEFF"MulScope report"';

/** A spreadsheet runs a cell that starts like a formula, even in quotes, unless `'` comes first. */
function field(value: Value): string {
  if (typeof value === 'number' || value === '') return String(value);
  return `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}

export function csvLine(row: readonly Value[]): string {
  return row.map(field).join(',');
}

/** The tables one below another. Every row has as many fields, which strict readers ask for. */
export function toCsv({ top, notes, tables }: ReportDocument): string {
  const width = Math.max(...tables.map(({ columns }) => columns.length));
  const line = (row: readonly Value[], length = width): string =>
    csvLine(Array.from({ length }, (_, column) => row[column] ?? ''));
  const rows = [
    ...notes.map((note) => [note]),
    ...tables.flatMap((table) => [[], [table.title], table.columns, ...table.rows]),
  ];
  const lines = kept(rows, (row) => line(row));
  return joinedLines([`${CSV_START},${line([top], width - 1)}`, ...lines, ''], '\r\n');
}
