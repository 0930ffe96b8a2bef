import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { Signature, Vector, VectorSource } from '../results';
import { readSheets, type Row, type Sheet } from './csv-rows';
import { NumberColumn } from './numbers';
import { faultAt } from './row-fault';

export interface VectorFile {
  /** Each pass over them reads the file again, and throws UsageError at a bad row. */
  readonly vectors: Iterable<Vector>;
  /** Every other vector names the same inputs. */
  readonly first: Vector;
  /** Columns that name nothing in the design. */
  readonly ignored: readonly string[];
}

type Column =
  | { readonly role: 'inputs' | 'expected'; readonly name: string; readonly width: number }
  | undefined;

interface Layout {
  readonly columns: readonly Column[];
  readonly ignored: readonly string[];
  readonly delimiter: string;
  /** The first of the rows that hold vectors. */
  readonly sample: readonly Row[];
}

/** Enough to find the header, and to tell how each column is written. */
const SAMPLE_ROWS = 1000;

const isNumeric = (cell: string): boolean => /^[-+−]?[\d']/.test(cell);

function columnOf(title: string, { inputs, outputs, ports, plain }: Signature): Column {
  const named = [
    ...columnsInOrder({ inputs, outputs }),
    ...ports.map(
      ({ name, width, direction }) =>
        ({ role: direction === 'input' ? 'inputs' : 'expected', name, width }) as const,
    ),
    ...(plain ? columnsInOrder(plain) : []),
  ];
  const bare = title
    .normalize('NFKC')
    .replace(/\s*\[\d+:\d+\]$/, '')
    .toLowerCase();
  return (
    named.find(({ name }) => name === title) ??
    named.find(({ name }) => name.toLowerCase() === title.toLowerCase()) ??
    named.find(({ name }) => name.toLowerCase() === bare) ??
    (bare === 'expected' && outputs.length === 1 ? named[inputs.length] : undefined)
  );
}

function headerOf(file: string, { line, cells }: Row, signature: Signature): Column[] {
  const columns = cells.map((title) => columnOf(title, signature));
  const names = columns.flatMap((column) => column?.name ?? []);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw faultAt(file, line, l10n.t('{0} has two columns.', repeated));
  return columns;
}

/** With no header, the columns are the inputs and then, if wanted, the outputs. */
function columnsInOrder({
  inputs,
  outputs,
}: Pick<Signature, 'inputs' | 'outputs'>): NonNullable<Column>[] {
  return [
    ...inputs.map(({ name, width }) => ({ role: 'inputs', name, width }) as const),
    ...outputs.map(({ name, width }) => ({ role: 'expected', name, width }) as const),
  ];
}

function vectorOf(
  file: string,
  { line, cells }: Row,
  columns: readonly Column[],
  numbers: readonly (NumberColumn | undefined)[],
): Vector {
  const values: Record<'inputs' | 'expected', [string, string][]> = { inputs: [], expected: [] };
  try {
    if (cells.length > columns.length)
      throw new UsageError(
        l10n.t('This row has {0} cells, not {1}.', cells.length, columns.length),
      );
    columns.forEach((column, index) => {
      const cell = cells.at(index) ?? '';
      if (!column || (cell === '' && column.role === 'expected')) return;
      if (cell === '') throw new UsageError(l10n.t('{0} has no value.', column.name));
      values[column.role].push([column.name, numbers[index]?.read(cell) ?? cell]);
    });
  } catch (error) {
    throw error instanceof UsageError ? faultAt(file, line, error.message) : error;
  }
  return {
    inputs: Object.fromEntries(values.inputs),
    expected: Object.fromEntries(values.expected),
    origin: { file, line },
  };
}

/** NumPy writes the header as a comment: `# a,b,p`. */
function withHeaderUncommented(text: string, signature: Signature): string {
  return text.replace(/^\s*#(.+)(?=[\r\n]\s*[-\d'])/, (comment, titles: string) => {
    const isHeader = titles
      .trim()
      .split(/[,;\s]+/)
      .every((title) => columnOf(title, signature));
    return isHeader ? comment.replace('#', '') : comment;
  });
}

function layoutOf(file: string, sheets: Iterable<Sheet>, signature: Signature): Layout {
  let rows: Row[] = [];
  let delimiter = '';
  for (const sheet of sheets) {
    [rows, delimiter] = [rows.concat(sheet.rows), sheet.delimiter];
    if (rows.length >= SAMPLE_ROWS || sheet.isLast) break;
  }
  // A title or a `sep=;` line may stand above the header.
  const start = rows.findIndex(
    ({ cells }) =>
      cells.some((cell) => columnOf(cell, signature)?.role === 'inputs') || cells.every(isNumeric),
  );
  const hasHeader = start >= 0 && !rows[start].cells.every(isNumeric);
  if (!hasHeader && rows.length > 0 && start !== 0) {
    const names = signature.inputs.map(({ name }) => name).join(', ');
    throw faultAt(file, rows[0].line, l10n.t('The header names none of the inputs: {0}.', names));
  }
  const columns = hasHeader
    ? headerOf(file, rows[start], signature)
    : columnsInOrder(signature.plain ?? signature);
  const sample = hasHeader ? rows.slice(start + 1) : rows;
  if (sample.length === 0) throw new UsageError(l10n.t('{0} holds no vectors.', file));
  const ignored = hasHeader ? rows[start].cells.filter((title, at) => title && !columns[at]) : [];
  return { columns, ignored, delimiter, sample };
}

/** Reads vectors as people and spreadsheets save them. Throws UsageError with the line and cause. */
export function readVectors(source: VectorSource, signature: Signature): VectorFile {
  const file = source.name;
  const sheets = (): Iterable<Sheet> =>
    readSheets(source, (start) => withHeaderUncommented(start, signature));
  const { columns, ignored, delimiter, sample } = layoutOf(file, sheets(), signature);
  const notify = (message: string): void => source.notify(`${file}: ${message}`);
  const numbers = columns.map((column, index) => {
    const cells = sample.map((row) => row.cells.at(index) ?? '').filter(Boolean);
    return column && new NumberColumn(column, cells, delimiter, notify);
  });
  const firstLine = sample[0].line;
  function* vectors(): Generator<Vector> {
    for (const { rows } of sheets())
      for (const row of rows)
        if (row.line >= firstLine) yield vectorOf(file, row, columns, numbers);
  }
  const first = vectorOf(file, sample[0], columns, numbers);
  return { vectors: { [Symbol.iterator]: vectors }, first, ignored };
}
