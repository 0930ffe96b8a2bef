import { readFileSync, realpathSync, statSync } from 'node:fs';
import { UsageError } from '../common/usage-error';
import { isAmong, writeUnless } from '../host/guarded-write';
import { COMPARISON_START, formatOf, isReport, type ReportFormat } from '../workspace';

export interface ReportFile {
  readonly format: ReportFormat;
  save(text: string): void;
}

/** Judged by content too, which guards included files, files in folders and links to them. */
function objection(
  path: string,
  inputs: readonly string[],
  isOurs: (text: string) => boolean,
): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) return 'it is not a file';
  if (isAmong(path, inputs)) return 'it is an input';
  const mayGo = stats.size > 0 ? isOurs(readFileSync(path, 'utf8')) : formatOf(realpathSync(path));
  return mayGo ? undefined : 'it exists and is not a MulScope report';
}

/** Replaces an earlier report and nothing else. A bad name fails here, before the analysis. */
function saverFor(...[path, inputs, isOurs]: Parameters<typeof objection>): ReportFile['save'] {
  const save = (text?: string): void =>
    writeUnless(() => objection(path, inputs, isOurs), path, text);
  save();
  return save;
}

export function reportFile(path: string, inputs: readonly string[]): ReportFile {
  const format = formatOf(path);
  if (!format) throw new UsageError(`--report needs a .md, .csv or .html file, not "${path}".`);
  return { format, save: saverFor(path, inputs, isReport) };
}

export function comparisonFile(path: string, inputs: readonly string[]): ReportFile {
  return {
    format: 'csv',
    save: saverFor(path, inputs, (text) => text.startsWith(COMPARISON_START)),
  };
}
