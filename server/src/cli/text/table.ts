export interface Column {
  readonly title: string;
  /** Numbers go on the right. */
  readonly align?: 'right';
}

type Row = readonly string[];

const numbers = new Intl.NumberFormat('en-US');

export function figure(value: number, estimated = false): string {
  return `${estimated ? '≈' : ''}${numbers.format(value)}`;
}

/** A title line, a rule and the rows; `footer` comes below a second rule. */
export function table(columns: readonly Column[], rows: readonly Row[], footer?: Row): string[] {
  const titles = columns.map(({ title }) => title);
  const all = [titles, ...rows, footer ?? []];
  const widths = columns.map((_, index) =>
    all.reduce((width, row) => Math.max(width, row.at(index)?.length ?? 0), 0),
  );
  const line = (row: Row): string =>
    row
      .map((cell, index) =>
        columns[index].align ? cell.padStart(widths[index]) : cell.padEnd(widths[index]),
      )
      .join('  ')
      .trimEnd();
  const rule = widths.map((width) => '-'.repeat(width)).join('--');
  return [line(titles), rule, ...rows.map(line), ...(footer ? [rule, line(footer)] : [])];
}

/** Values behind their labels, lined up. */
export function labelled(entries: readonly (readonly [string, string])[]): string[] {
  const width = entries.reduce((most, [label]) => Math.max(most, label.length), 0);
  return entries.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
