import { isNumeric, type ReportDocument, type Table, type Value } from './document';

export const MARKDOWN_START = '<!-- MulScope report -->';

/** A code span keeps a name legible in the file. One that could leave its span is spelt in entities. */
function text(value: Value): string {
  if (typeof value === 'number') return value.toLocaleString('en');
  if (/^[A-Za-z\d ]*$/.test(value)) return value;
  if (!/[`|\\<\p{Cc}]/u.test(value)) return `\`${value}\``;
  return value.replace(/[^\p{L}\d ]/gu, (character) => `&#${character.codePointAt(0) ?? 0};`);
}

function tableBlock(table: Table): string {
  const rule = table.columns.map((_, column) => (isNumeric(table, column) ? '---:' : '---'));
  const rows = [table.columns, rule, ...table.rows.map((row) => row.map(text))];
  return `## ${table.title}\n\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}`;
}

export function toMarkdown({ top, notes, tables }: ReportDocument): string {
  return `${[MARKDOWN_START, `# ${text(top)}`, ...notes, ...tables.map(tableBlock)].join('\n\n')}\n`;
}
