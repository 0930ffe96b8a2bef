import { kept } from '../../common/heap';
import { chained, mapped } from '../../common/iterables';
import { formatFor } from '../../common/units';

export interface Column {
  readonly title: string;
  /** Numbers go on the right. */
  readonly align?: 'right';
}

type Row = readonly string[];

/** Lines up on its decimal point. */
export function figures(values: readonly number[], estimated = false): string[] {
  const format = formatFor(values);
  return values.map((value) => format(value, estimated));
}

export function widthsOf(columns: readonly Column[], rows: Iterable<Row>): number[] {
  const widths = columns.map(({ title }) => title.length);
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at], cell.length)));
  return widths;
}

export function lineOf(columns: readonly Column[], widths: readonly number[], row: Row): string {
  return row
    .map((cell, index) =>
      columns[index].align ? cell.padStart(widths[index]) : cell.padEnd(widths[index]),
    )
    .join('  ')
    .trimEnd();
}

/** A title line, a rule and the rows; `footer` comes below a second rule. No row is kept. */
export function lazyTable(
  columns: readonly Column[],
  rows: Iterable<Row>,
  footer?: Row,
): Iterable<string> {
  const widths = widthsOf(columns, chained(rows, [footer ?? []]));
  const line = (row: Row): string => lineOf(columns, widths, row);
  const rule = widths.map((width) => '-'.repeat(width)).join('--');
  const titles = line(columns.map(({ title }) => title));
  return chained([titles, rule], mapped(rows, line), footer ? [rule, line(footer)] : []);
}

export function table(columns: readonly Column[], rows: readonly Row[], footer?: Row): string[] {
  return kept(lazyTable(columns, rows, footer), (line) => line);
}

/** The rows of a table that is given column by column. */
export function rowsOf(columns: readonly (readonly string[])[]): string[][] {
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** Values behind their labels, lined up. */
export function labelled(entries: readonly (readonly [string, string])[]): string[] {
  const width = entries.reduce((most, [label]) => Math.max(most, label.length), 0);
  return entries.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
