import type { CheckOptions, CheckReport, Progress } from '../workspace';
import type { OpenDesign } from './design';
import { printable, printError } from './output';

const ERASE_LINE = '\r\x1b[K';
/** A quick check shows no progress at all. */
const QUIET_MILLISECONDS = 1000;
/** A log keeps every line, so it gets them only from a long check. */
const QUIET_LOG_MILLISECONDS = 15_000;
const TERMINAL_MILLISECONDS = 200;
const LOG_MILLISECONDS = 5000;
const LOCATING_SECONDS = 5;

function progressText(module: string, { method, fraction, secondsLeft }: Progress): string {
  const left = secondsLeft === undefined ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
  return `Checking ${module} (${method}): ${Math.floor(fraction * 100)}%${left}`;
}

/** Progress goes to standard error: one line that is rewritten on a terminal, a few lines in a log. */
export async function withProgressLine<Result>(
  work: (show: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let due = performance.now() + (stderr.isTTY ? QUIET_MILLISECONDS : QUIET_LOG_MILLISECONDS);
  let latest = '';
  let timer: NodeJS.Timeout | undefined;
  function write(): void {
    clearTimeout(timer);
    timer = undefined;
    due = performance.now() + (stderr.isTTY ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS);
    stderr.write(stderr.isTTY ? ERASE_LINE + latest : `${latest}\n`);
  }
  try {
    return await work((text) => {
      latest = text;
      // A text that comes early waits its turn: it may be the last, and take back a time left.
      if (performance.now() >= due) write();
      else timer ??= setTimeout(write, due - performance.now());
    });
  } finally {
    clearTimeout(timer);
    if (stderr.isTTY) stderr.write(ERASE_LINE);
  }
}

export async function checkWithProgress(
  { workspace, design }: OpenDesign,
  options: CheckOptions,
): Promise<CheckReport> {
  const report = await withProgressLine((show) =>
    workspace.check(design, options, {
      onProgress: (progress) => show(progressText(printable(design.module), progress)),
    }),
  );
  if (report.result.verdict !== 'mismatch') return report;
  const seconds = Math.min(options.seconds, LOCATING_SECONDS);
  // The mismatch stands, whatever becomes of the search for its cause.
  const located = await workspace.locateFaults(design, seconds).catch((error: unknown) => {
    printError(`An internal error ended the search for suspects: ${String(error)}`);
    return undefined;
  });
  return located ?? report;
}
