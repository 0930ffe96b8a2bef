import type { Command } from 'commander';
import { withDesign, type OpenDesign } from '../design';
import { ExitStatus, isFault } from '../exit-status';
import { checkJson, diagnosticsJson, reportJson } from '../json';
import { designCommand, type DesignOptions } from '../options';
import { printBlocks, printJson, shownPath } from '../output';
import { checkWithProgress } from '../progress';
import { reportFile, type ReportFile } from '../report-file';
import { checkEntries, mismatchBlocks } from '../text/check';
import { diagnosticLines } from '../text/diagnostics';
import { cellTable, moduleTable, pathTable, stageTable, summaryEntries } from '../text/report';
import { labelled } from '../text/table';

interface AnalyzeOptions extends DesignOptions {
  readonly check: boolean;
  readonly report?: string;
}

/** Enough for algebra on large designs, and for every input of a 16×16 one. */
const CHECK = { method: 'auto', seconds: 20 } as const;

async function analyze(
  open: OpenDesign,
  options: AnalyzeOptions,
  file?: ReportFile,
): Promise<ExitStatus> {
  const { workspace, design } = open;
  const report = workspace.views.report(design);
  const check = options.check ? await checkWithProgress(open, CHECK) : undefined;
  const diagnostics = [...open.diagnostics, ...(check?.diagnostics ?? [])];
  file?.save(workspace.views.document(design, file.format, shownPath));
  if (options.json) {
    printJson({
      ...reportJson(report, workspace.arrivals(design)),
      check: check && checkJson(check),
      diagnostics: diagnosticsJson(diagnostics),
    });
  } else {
    // What matters most comes last, where a terminal leaves it in view.
    printBlocks([
      pathTable(report),
      stageTable(report),
      cellTable(report),
      moduleTable(report),
      diagnosticLines(diagnostics),
      labelled([...summaryEntries(report), ...(check ? checkEntries(check.result) : [])]),
      ...(check ? mismatchBlocks(check) : []),
    ]);
  }
  const isWrong = check?.result.verdict === 'mismatch' || isFault(diagnostics, options);
  return isWrong ? ExitStatus.fault : ExitStatus.fine;
}

export function addAnalyze(program: Command): void {
  designCommand(program, 'analyze')
    .description('report cost, timing, lint and the verdict')
    .option('--no-check', 'leave out the verdict')
    .option('--report <file>', 'also write the report as .md, .csv or .html')
    .action((inputs: string[], options: AnalyzeOptions) => {
      const file = options.report === undefined ? undefined : reportFile(options.report, inputs);
      return withDesign(inputs, options, (open) => analyze(open, options, file));
    });
}
