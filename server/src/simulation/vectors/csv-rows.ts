import * as l10n from '@vscode/l10n';
import { CsvError, parse } from 'csv-parse/sync';
import type { VectorSource } from '../results';
import { linesIn, textBlocks, tooLong } from './lines';
import { faultAt } from './row-fault';

export interface Row {
  readonly line: number;
  /** Trimmed, and without empty cells at the end. */
  readonly cells: readonly string[];
}

/** Some neighbouring rows of a file. */
export interface Sheet {
  readonly delimiter: string;
  /** Without empty lines and comments. */
  readonly rows: readonly Row[];
  /** The limit allows no more. */
  readonly isLast: boolean;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 50;
/** Not a column named `#`, nor a spreadsheet's error such as `#N/A` or `#VALUE!`. */
const COMMENT = /^[ \t]*(?:#|\/\/)(?!N\/A|[A-Z/0]+[!?]|#*[,;\t]).*$/gm;

/** A quoted cell may run over lines, but not this far. */
const MOST_QUOTED_CHARACTERS = 1 << 20;

/**
 * Full-width and styled digits, punctuation and spaces become plain ones. Superscripts, fractions
 * and circled numbers stay, since `2¹⁵` is not 215, and a space that groups digits parts no cells.
 */
function folded(text: string): string {
  return text
    .replace(/(?<=\d)[\u00a0\u2007\u2009\u202f](?=\d{3}(?!\d))/g, '’')
    .replace(/(?![ -~])[\p{Nd}\p{Zs}\ufe50-\ufe6b\uff01-\uff5e]/gu, (sign) =>
      sign.normalize('NFKC'),
    );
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

/** `before` is the number of lines above the text. It may end inside a quote. */
function rowsIn(text: string, delimiter: string, before: number): { rows: Row[]; isOpen: boolean } {
  const rows: Row[] = [];
  const add = (record: readonly string[], line: number): null => {
    const cells = record.map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim(),
    );
    cells.length = cells.findLastIndex(Boolean) + 1;
    if (cells.length > 0) rows.push({ line: before + line, cells });
    return null;
  };
  const tidied = delimiter === ' ' ? text.replace(/^ +| +(?= )/gm, '') : text;
  // The library takes ten times as long, and only quotes need it.
  if (!text.includes('"')) {
    tidied.split('\n').forEach((line, index) => add(line.split(delimiter), index + 1));
    return { rows, isOpen: false };
  }
  try {
    parse(tidied, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record: string[], { lines }) => add(record, lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, isOpen: true };
  }
  return { rows, isOpen: false };
}

/** Reads no further than it is asked to. `revise` may change the start of the text. */
export function* readSheets(
  source: VectorSource,
  revise: (start: string) => string,
): Generator<Sheet> {
  const { vectorRows } = source.limits;
  let delimiter: string | undefined;
  let before = 0;
  let text = '';
  let lastRow = 0;
  for (const block of textBlocks(source)) {
    const isStart = before === 0 && text === '';
    text += (isStart ? revise(folded(block)) : folded(block)).replace(COMMENT, '');
    if (text.trim() !== '') delimiter ??= delimiterOf(text);
    const { rows, isOpen } = rowsIn(text, delimiter ?? ' ', before);
    lastRow = rows.at(-1)?.line ?? lastRow;
    if (isOpen && text.length > MOST_QUOTED_CHARACTERS) break;
    if (isOpen) continue;
    before += linesIn(text);
    text = '';
    const isLast = before > vectorRows;
    if (delimiter) yield { delimiter, rows: rows.filter(({ line }) => line <= vectorRows), isLast };
    if (isLast) throw tooLong(source);
  }
  if (text !== '') throw faultAt(source.name, lastRow + 1, l10n.t('A quote is never closed.'));
}
