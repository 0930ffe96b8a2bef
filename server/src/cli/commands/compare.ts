import { resolve } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import type { Diagnostic } from '../../common/diagnostic';
import { UsageError } from '../../common/usage-error';
import {
  isPartial,
  comparisonCsv,
  type Comparison,
  type ComparisonRow,
  type DesignId,
  type Entrant,
  type GenerateRequest,
  type Workspace,
} from '../../workspace';
import { distinct } from '../design';
import { ExitStatus, isError, isFault } from '../exit-status';
import { checkJson, diagnosticsJson, figuresJson } from '../json';
import {
  chosenLibrary,
  configureSources,
  designCommand,
  positiveNumber,
  type DesignOptions,
} from '../options';
import { printBlocks, printJson, shownPath } from '../output';
import { withProgressLine } from '../progress';
import { comparisonFile } from '../report-file';
import { withWorkspace } from '../start-up';
import { stimulusOf, withStimulusOptions, type StimulusOptions } from '../stimulus';
import { comparisonBlocks } from '../text/comparison';
import { diagnosticLines } from '../text/diagnostics';
import { addGenerate } from './generate';

type Request = Partial<GenerateRequest>;

interface CompareFlags extends DesignOptions, StimulusOptions {
  readonly generate?: readonly Request[];
  readonly timeout: number;
  readonly csv?: string;
}

const DEFAULT_SECONDS = 30;
/** Flags of `generate` that have no meaning for one row. */
const NOT_FOR_A_ROW = ['library', 'output', 'force', 'json', 'list'];

function addRequest(text: string, earlier: readonly Request[] = []): readonly Request[] {
  const scratch = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  addGenerate(scratch);
  const [generate] = scratch.commands;
  try {
    const { operands, unknown } = generate.parseOptions(text.split(/\s+/).filter(Boolean));
    const flags = generate.opts<Request>();
    const stray = [...operands, ...unknown, ...NOT_FOR_A_ROW.filter((name) => name in flags)].at(0);
    if (stray === undefined) return [...earlier, flags];
    throw new InvalidArgumentError(`"${stray}" is no flag of an architecture.`);
  } catch (error) {
    throw error instanceof CommanderError
      ? new InvalidArgumentError(error.message.replace(/^error: /, ''))
      : error;
  }
}

/** A request with no width takes the operands of the entrant before it. */
function generated(
  workspace: Workspace,
  first: DesignId | undefined,
  requests: readonly Request[],
): Entrant[] {
  let operands = first && workspace.comparer.operandsOf(first);
  return requests.map((request) => {
    const { width, unsigned } = request;
    if (width !== undefined) operands = { width, unsigned };
    if (!operands)
      throw new UsageError('Give the first --generate a width, as in --generate "--width 16".');
    return { request: { ...operands, ...request } };
  });
}

function rowJson(row: ComparisonRow): object {
  const { name, entrant, place, operands, check, power, period, isBest, noPower } = row;
  return {
    name,
    ...('design' in entrant ? { top: entrant.design.module } : { generated: entrant.request }),
    file: place && shownPath(place.file),
    operands,
    ...figuresJson(row),
    period,
    check: checkJson({ result: check, suspects: [] }),
    energyPerOperation: power?.energyPerOperation,
    energyMargin: power?.margin,
    glitchShare: power?.glitchShare,
    noEnergy: noPower,
    best: isBest,
  };
}

function print(comparison: Comparison, diagnostics: readonly Diagnostic[], json = false): void {
  if (!json) return printBlocks([diagnosticLines(diagnostics), ...comparisonBlocks(comparison)]);
  const { rows, ...shared } = comparison;
  printJson({ ...shared, designs: rows.map(rowJson), diagnostics: diagnosticsJson(diagnostics) });
}

/** Whether a row may be of another design than was meant. Rival designs often share module names. */
function castsDoubt({ code, where, related }: Diagnostic): boolean {
  if (code === 'duplicate-module') return related?.[0].where.file === where.file;
  return code === 'ambiguous-module' || code === 'default-parameters';
}

async function compare(
  workspace: Workspace,
  given: readonly string[],
  flags: CompareFlags,
): Promise<ExitStatus> {
  const { sources, comparer } = workspace;
  const { top, expect, approximate, count, seed, timeout: seconds, generate = [] } = flags;
  if (given.length + generate.length === 0)
    throw new UsageError('Give files or folders to compare, or designs to --generate.');
  const file = flags.csv === undefined ? undefined : comparisonFile(flags.csv, given);
  configureSources(workspace, flags, chosenLibrary(workspace, flags.library));
  const files = given.length > 0 ? sources.addInputs(given.map((input) => resolve(input))) : [];
  const designs = given.length > 0 ? await comparer.designsIn(files, top, expect) : [];
  workspace.requireParameterFlags(designs);
  const entrants = [
    ...designs.map((design) => ({ design })),
    ...generated(workspace, designs.at(0), generate),
  ];
  const { library } = sources.settingsFor(designs.at(0)?.file ?? resolve('multiplier.v'));
  const stimulus = stimulusOf(workspace, flags.stimulus, designs.at(0)?.file);
  const options = { library, stimulus, count, seed, seconds };
  const comparison = await withProgressLine((show) =>
    comparer.compare(
      entrants,
      { ...options, declarations: { expect, approximate } },
      { onProgress: (share) => show(`Comparing: ${Math.floor(100 * share)}%`) },
    ),
  );
  // Under another library than its own, a design's diagnostics would not be those of its row.
  configureSources(workspace, flags, library);
  const diagnostics = [
    ...sources.projectDiagnostics(designs.map((design) => design.file)),
    ...workspace.parameterDiagnostics(designs),
    ...files.flatMap((each) => workspace.syntaxDiagnostics(each)).filter(isError),
    ...designs
      .flatMap((design) => workspace.designDiagnostics(design))
      .filter((diagnostic) => isFault([diagnostic], flags) || castsDoubt(diagnostic)),
  ];
  file?.save(comparisonCsv(comparison, shownPath));
  print(comparison, distinct(diagnostics), flags.json);
  const isWrong = comparison.rows.some(
    ({ check }) => check.verdict === 'mismatch' || (flags.strict && isPartial(check)),
  );
  return isWrong || isFault(diagnostics, flags) ? ExitStatus.fault : ExitStatus.fine;
}

export function addCompare(program: Command): void {
  withStimulusOptions(designCommand(program, 'compare', '[input...]'))
    .description('show verdict, size, delay and energy, with a row for each design')
    .option(
      '--generate <flags>',
      'add a generated design, such as "--encoding booth4"; may be repeated',
      addRequest,
    )
    .option('--timeout <seconds>', "for each design's verdict", positiveNumber, DEFAULT_SECONDS)
    .option('--csv <file>', 'also write the table as CSV')
    .action(async (inputs: string[], flags: CompareFlags) => {
      await withWorkspace(async (workspace) => {
        process.exitCode = await compare(workspace, inputs, flags);
      });
    });
}
