import type { Command } from 'commander';
import { withDesign, type OpenDesign } from '../design';
import { ExitStatus, isError } from '../exit-status';
import { checkJson, diagnosticsJson, reportJson } from '../json';
import { designCommand, type DesignOptions } from '../options';
import { printBlocks, printJson } from '../output';
import { checkWithProgress } from '../progress';
import { checkEntries } from '../text/check';
import { diagnosticLines } from '../text/diagnostics';
import { cellTable, moduleTable, pathTable, summaryEntries } from '../text/report';
import { labelled } from '../text/table';

interface AnalyzeOptions extends DesignOptions {
  readonly check: boolean;
}

const CHECK_SECONDS = 2;

async function analyze(open: OpenDesign, options: AnalyzeOptions): Promise<ExitStatus> {
  const { workspace, design } = open;
  const report = workspace.report(design);
  const check = options.check
    ? await checkWithProgress(open, { method: 'auto', seconds: CHECK_SECONDS })
    : undefined;
  const diagnostics = [...open.diagnostics, ...(check?.diagnostics ?? [])];
  if (options.json) {
    printJson({
      ...reportJson(report, workspace.arrivals(design)),
      check: check && checkJson(check.result),
      diagnostics: diagnosticsJson(diagnostics),
    });
  } else {
    // What matters most comes last, where a terminal leaves it in view.
    printBlocks([
      pathTable(report),
      cellTable(report),
      moduleTable(report),
      diagnosticLines(diagnostics),
      labelled([...summaryEntries(report), ...(check ? checkEntries(check.result) : [])]),
    ]);
  }
  const isWrong = check?.result.verdict === 'mismatch' || diagnostics.some(isError);
  return isWrong ? ExitStatus.fault : ExitStatus.fine;
}

export function addAnalyze(program: Command): void {
  designCommand(program, 'analyze')
    .description('report cost, timing, lint and the verdict')
    .option('--no-check', 'leave out the verdict')
    .action((inputs: string[], options: AnalyzeOptions) =>
      withDesign(inputs, options, (open) => analyze(open, options)),
    );
}
