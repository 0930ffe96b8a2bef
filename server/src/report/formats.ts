import { CSV_START, toCsv } from './csv';
import type { ReportDocument } from './document';
import { HTML_START, toHtml } from './html';
import { MARKDOWN_START, toMarkdown } from './markdown';
import type { ReportFormat } from './results';

export const writers: Readonly<Record<ReportFormat, (report: ReportDocument) => string>> = {
  md: toMarkdown,
  csv: toCsv,
  html: toHtml,
};

export function formatOf(path: string): ReportFormat | undefined {
  return (['md', 'csv', 'html'] as const).find((format) =>
    path.toLowerCase().endsWith(`.${format}`),
  );
}

export function isReport(text: string): boolean {
  return [MARKDOWN_START, CSV_START, HTML_START].some((start) => text.startsWith(start));
}
