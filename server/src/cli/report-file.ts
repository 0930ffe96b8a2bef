import { readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { UsageError } from '../common/usage-error';
import { failureOf } from '../host/file-reader';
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
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) return 'it is not a file';
  const isInput = inputs.some((input) => {
    const other = statSync(input, { bigint: true, throwIfNoEntry: false });
    return other?.dev === stats.dev && other.ino === stats.ino;
  });
  if (isInput) return 'it is an input';
  const mayGo = stats.size > 0 ? isOurs(readFileSync(path, 'utf8')) : formatOf(realpathSync(path));
  return mayGo ? undefined : 'it exists and is not a MulScope report';
}

/** Replaces an earlier report and nothing else. A bad name fails here, before the analysis. */
function saverFor(...[path, inputs, isOurs]: Parameters<typeof objection>): ReportFile['save'] {
  const guarded = (write?: () => void): void => {
    try {
      const reason = objection(path, inputs, isOurs);
      if (reason) throw new Error(reason);
      write?.();
    } catch (error) {
      throw new UsageError(`Cannot write ${path}: ${failureOf(error)}.`);
    }
  };
  guarded();
  return (text) => guarded(() => writeFileSync(path, text));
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
