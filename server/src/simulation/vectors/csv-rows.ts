import * as l10n from '@vscode/l10n';
import { CsvError, parse } from 'csv-parse/sync';
import { UsageError } from '../../common/usage-error';
import type { Vector } from '../results';

export interface Row {
  readonly line: number;
  /** Trimmed, and without empty cells at the end. */
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly delimiter: string;
  /** Without empty lines and comments. */
  readonly rows: readonly Row[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 50;
/** Not a column named `#`, nor a spreadsheet's error such as `#N/A` or `#VALUE!`. */
const COMMENT = /^[ \t]*(?:#|\/\/)(?!N\/A|[A-Z/0]+[!?]|#*[,;\t]).*$/gm;

export class RowFault extends UsageError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function faultAt(file: string, line: number, cause: string): UsageError {
  return new RowFault(`${file}:${line}: ${cause}`, line);
}

/** Adds the vector's file and line to a UsageError about it. */
export function placed({ origin }: Vector, error: unknown): unknown {
  return origin && error instanceof UsageError
    ? faultAt(origin.file, origin.line, error.message)
    : error;
}

export function atRowOf<Result>(vector: Vector, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw placed(vector, error);
  }
}

/** The one that most lines have outside quotes; spaces where no line has any. */
function delimiterOf(text: string): string {
  const lines = text
    .trimStart()
    .split(/\n+/, SAMPLE_LINES)
    .map((line) => line.replace(/"[^"]*"/g, ''));
  const counts = DELIMITERS.map(
    (delimiter) => lines.filter((line) => line.trim().includes(delimiter)).length,
  );
  const most = Math.max(...counts);
  return most > 0 ? DELIMITERS[counts.indexOf(most)] : ' ';
}

export function readSheet(file: string, content: string): Sheet {
  // NFKC turns full-width digits, commas and spaces into plain ones.
  const text = content
    .normalize('NFKC')
    .replace(/\r+\n|\r/g, '\n')
    .replace(COMMENT, '');
  const delimiter = delimiterOf(text);
  const rows: Row[] = [];
  try {
    parse(delimiter === ' ' ? text.replace(/^ +| +(?= )/gm, '') : text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.replace(/^\s*"(.*)"\s*$/, '$1').trim());
        cells.length = cells.findLastIndex(Boolean) + 1;
        if (cells.length > 0) rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw faultAt(file, (rows.at(-1)?.line ?? 0) + 1, l10n.t('A quote is never closed.'));
  }
  return { delimiter, rows };
}
