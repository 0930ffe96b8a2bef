import { Option, type Command } from 'commander';
import type { CheckOptions } from '../../workspace';
import { withDesign, type OpenDesign } from '../design';
import { ExitStatus, isError } from '../exit-status';
import { checkJson, diagnosticsJson } from '../json';
import { designCommand, positiveInteger, positiveNumber, type DesignOptions } from '../options';
import { printBlocks, printJson } from '../output';
import { checkWithProgress } from '../progress';
import { checkEntries, mismatchBlocks } from '../text/check';
import { diagnosticLines } from '../text/diagnostics';
import { labelled } from '../text/table';

interface VerifyOptions extends DesignOptions {
  readonly method: CheckOptions['method'];
  readonly timeout: number;
  readonly threads?: number;
}

/** Enough to try all 2³² inputs of a 16×16 multiplier on one slow core. */
const DEFAULT_SECONDS = 600;

const METHODS: readonly CheckOptions['method'][] = ['auto', 'exhaustive', 'algebraic', 'random'];

async function verify(open: OpenDesign, options: VerifyOptions): Promise<ExitStatus> {
  const { method, timeout: seconds, threads } = options;
  const check = await checkWithProgress(open, { method, seconds, threads });
  const diagnostics = [...open.diagnostics, ...check.diagnostics];
  const top = open.design.module;
  if (options.json) {
    printJson({ top, check: checkJson(check), diagnostics: diagnosticsJson(diagnostics) });
  } else {
    const summary = labelled([['Design', top], ...checkEntries(check.result)]);
    printBlocks([diagnosticLines(diagnostics), summary, ...mismatchBlocks(check)]);
  }
  const { verdict } = check.result;
  if (verdict === 'mismatch' || diagnostics.some(isError)) return ExitStatus.fault;
  return verdict === 'tested' || verdict === 'unchecked' ? ExitStatus.unproved : ExitStatus.fine;
}

export function addVerify(program: Command): void {
  designCommand(program, 'verify')
    .description('check that the design is right for every input')
    .addOption(new Option('--method <method>', 'how to check').choices(METHODS).default('auto'))
    .option('--timeout <seconds>', 'stop after this long', positiveNumber, DEFAULT_SECONDS)
    .option('--threads <count>', 'worker threads (default: one per core)', positiveInteger)
    .action((inputs: string[], options: VerifyOptions) =>
      withDesign(inputs, options, (open) => verify(open, options)),
    );
}
