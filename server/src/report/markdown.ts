import { joinedLines, kept } from '../common/heap';
import { isNumeric, type ReportDocument, type Table, writtenRows } from './document';

export const MARKDOWN_START = '<!-- MulScope report -->';

const entity = (character: string): string => `&#${character.codePointAt(0) ?? 0};`;

/** A code span keeps a name legible in the file. One that could leave its span is spelt in entities. */
function text(value: string): string {
  if (/^[A-Za-z\d ]*$/.test(value)) return value;
  if (!/[`|\\<\p{Cc}]/u.test(value)) return `\`${value}\``;
  return value.replace(/[^\p{L}\d ]/gu, entity);
}

function tableBlock(table: Table): string {
  const rule = table.columns.map((_, column) => (isNumeric(table, column) ? '---:' : '---'));
  // A title may hold a unit from the user's library.
  const titles = table.columns.map((title) => title.replace(/[^\p{L}\p{N} ()%≈]/gu, entity));
  const rows = [titles, rule, ...writtenRows(table, text)];
  return `## ${table.title}\n\n${joinedLines(kept(rows, (row) => `| ${row.join(' | ')} |`))}`;
}

export function toMarkdown({ top, notes, tables }: ReportDocument): string {
  return `${[MARKDOWN_START, `# ${text(top)}`, ...notes, ...tables.map(tableBlock)].join('\n\n')}\n`;
}
