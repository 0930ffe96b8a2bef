import {
  MarkupKind,
  type ClientCapabilities,
  type MarkupContent,
} from 'vscode-languageserver/node';

/** All text is plain: only `render` writes Markdown, so no name from a file can. */
export type Block =
  | { readonly title: string; readonly detail?: string }
  | { readonly text: string }
  | { readonly list: readonly string[] }
  /** Lines in a fixed-width font. */
  | { readonly code: readonly string[] }
  /** The first row is the heading. The first column, or those listed, hold words, and the others figures. */
  | { readonly table: readonly (readonly string[])[]; readonly wordColumns?: readonly number[] };

function escape(text: string): string {
  return text.replace(/[!-+\-/:-@[-`{-~]|(?<=www)\./gi, '\\$&');
}

function asMarkdown(block: Block): string {
  if ('title' in block)
    return `**${escape(block.title)}**${block.detail ? `&emsp;${escape(block.detail)}` : ''}`;
  if ('text' in block) return escape(block.text);
  if ('list' in block) return block.list.map((item) => `- ${escape(item)}`).join('\n');
  if ('code' in block) {
    const text = block.code.join('\n');
    // Longer than any run of backticks in the text, so that none ends the block.
    const fence = '`'.repeat(
      Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1,
    );
    return `${fence}text\n${text}\n${fence}`;
  }
  // An editor's hover puts no space between columns, and a narrow one would wrap the cells.
  const [heading, ...rows] = block.table.map((row) =>
    row.map(
      (cell, column) => (column > 0 ? '&nbsp;&nbsp;' : '') + escape(cell).replaceAll(' ', '&nbsp;'),
    ),
  );
  const { wordColumns = [0] } = block;
  const rule = heading.map((_, column) => (wordColumns.includes(column) ? ':--' : '--:'));
  return [heading, rule, ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function asPlainText(block: Block): string {
  if ('title' in block) return block.detail ? `${block.title}\n\n${block.detail}` : block.title;
  if ('text' in block) return block.text;
  if ('list' in block) return block.list.map((item) => `- ${item}`).join('\n');
  if ('code' in block) return block.code.join('\n');
  const { table, wordColumns = [0] } = block;
  const widths = table[0].map((_, column) =>
    table.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    wordColumns.includes(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return table.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export function render(blocks: readonly Block[], kind: MarkupKind): MarkupContent {
  const write = kind === MarkupKind.Markdown ? asMarkdown : asPlainText;
  return { kind, value: blocks.map(write).filter(Boolean).join('\n\n') };
}

export function hoverKind({ textDocument }: ClientCapabilities): MarkupKind {
  return textDocument?.hover?.contentFormat?.[0] ?? MarkupKind.PlainText;
}

/** VS Code reads `$(name)` in a lens or in progress as an icon, and an escaped name may hold one. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}
