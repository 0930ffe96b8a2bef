import { resolve } from 'node:path';
import type { Diagnostic } from '../common/diagnostic';
import { diagnoseLimit } from '../common/limit-fault';
import { OutOfMemory } from '../common/heap';
import { orCause, UsageError } from '../common/usage-error';
import { diskReader } from '../host/file-reader';
import { isWithin, type DesignId, type Workspace } from '../workspace';
import { ExitStatus, isError } from './exit-status';
import { diagnosticsJson } from './json';
import { chosenLibrary, configureSources, type DesignOptions } from './options';
import { printBlocks, printError, printJson } from './output';
import { withWorkspace } from './start-up';
import { diagnosticLines } from './text/diagnostics';

export interface OpenDesign {
  readonly workspace: Workspace;
  readonly design: DesignId;
  /** Of the design, and of whatever may have kept a part of it from being read. */
  readonly diagnostics: readonly Diagnostic[];
}

/** An input that did not parse. */
interface BrokenFile {
  readonly file: string;
  /** The user asked for this very file, not for a folder that happens to hold it. */
  readonly isNamed: boolean;
  readonly errors: readonly Diagnostic[];
}

function brokenFiles(
  workspace: Workspace,
  inputs: readonly string[],
  files: readonly string[],
): BrokenFile[] {
  const folders = inputs.filter((input) => diskReader.stat(input)?.kind === 'folder');
  return files.flatMap((file) => {
    const errors = workspace.syntaxDiagnostics(file).filter(isError);
    if (errors.length === 0) return [];
    const isNamed = inputs.includes(file) || !folders.some((folder) => isWithin(file, folder));
    return [{ file, isNamed, errors }];
  });
}

export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ code, message, where }: Diagnostic): string =>
    `${code} ${where.line} ${where.column} ${where.file} ${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}

function diagnosticsOf(
  workspace: Workspace,
  design: DesignId,
  broken: readonly BrokenFile[],
  isTopGiven: boolean,
): Diagnostic[] {
  const own = workspace.designDiagnostics(design);
  const lacksPart = own.some(({ code }) => code === 'unknown-module');
  const mayHideTop = (file: string): boolean =>
    !workspace.spec(design) ||
    (!isTestbench(workspace, file) &&
      workspace.sources.filesInstantiating(design.module, design.file).includes(file));
  const relevant = broken.filter(
    ({ file, isNamed }) => isNamed || lacksPart || (!isTopGiven && mayHideTop(file)),
  );
  return distinct([
    ...workspace.sources.projectDiagnostics([design.file]),
    ...relevant.flatMap(({ errors }) => errors),
    ...own,
  ]);
}

function isTestbench(workspace: Workspace, file: string): boolean {
  return (
    workspace.sources.parsed(file).modules.length > 0 && workspace.modulesIn(file).length === 0
  );
}

/** The children of a module that did not parse each look like a design of their own. */
function hasBrokenParent(
  workspace: Workspace,
  files: readonly string[],
  broken: readonly BrokenFile[],
): boolean {
  const suspects = new Set(
    broken.map(({ file }) => file).filter((file) => !isTestbench(workspace, file)),
  );
  return files
    .flatMap((file) => workspace.modulesIn(file))
    .flatMap(({ module, file }) => workspace.sources.filesInstantiating(module, file))
    .some((parent) => suspects.has(parent));
}

/** Where errors in the input are why no design was found, they are the result, not wrong usage. */
function reportNoDesign(
  workspace: Workspace,
  files: readonly string[],
  broken: readonly BrokenFile[],
  failure: UsageError,
  { top, json }: DesignOptions,
): ExitStatus {
  const { sources } = workspace;
  const errors = broken.flatMap((file) => file.errors);
  const diagnostics = distinct([...sources.projectDiagnostics(files), ...errors]);
  const isToBlame =
    errors.some(({ code }) => code !== 'unreadable-file') &&
    (broken.some(({ isNamed }) => isNamed) ||
      (top === undefined && hasBrokenParent(workspace, files, broken)) ||
      files.every((file) => sources.parsed(file).modules.length === 0));
  if (isToBlame && json) {
    const check = { verdict: 'unchecked', seconds: 0, reason: 'the input has errors' };
    printJson({ top: null, check, diagnostics: diagnosticsJson(diagnostics) });
  } else printBlocks([diagnosticLines(diagnostics)], isToBlame ? process.stdout : process.stderr);
  printError(failure.message);
  return isToBlame ? ExitStatus.fault : ExitStatus.usage;
}

function reportNoRoom(
  { workspace, design, diagnostics }: OpenDesign,
  { json }: DesignOptions,
): ExitStatus {
  const { limits } = workspace.sources.settingsFor(design.file);
  const own = workspace.modulesIn(design.file).filter(({ module }) => module === design.module);
  const all = [...diagnostics, ...own.map(({ place }) => diagnoseLimit('memory', limits, place))];
  const check = { verdict: 'unchecked', seconds: 0, reason: 'it does not fit in memory' };
  if (json) printJson({ top: design.module, check, diagnostics: diagnosticsJson(all) });
  else printBlocks([diagnosticLines(all)]);
  return ExitStatus.fault;
}

type Chooser = (workspace: Workspace, files: readonly string[]) => Promise<readonly DesignId[]>;

/** Reads the inputs, chooses designs among them, runs a command on those and sets the exit status. */
export async function withDesigns(
  given: readonly string[],
  options: DesignOptions,
  choose: Chooser,
  run: (open: readonly OpenDesign[]) => Promise<ExitStatus>,
): Promise<void> {
  if (given.includes('')) throw new UsageError('An input is an empty string.');
  await withWorkspace(async (workspace) => {
    configureSources(workspace, options, chosenLibrary(workspace, options.library));
    const inputs = given.map((input) => resolve(input));
    const files = workspace.sources.addInputs(inputs);
    const broken = brokenFiles(workspace, inputs, files);
    const designs = await orCause(() => choose(workspace, files));
    if (designs instanceof UsageError) {
      process.exitCode = reportNoDesign(workspace, files, broken, designs, options);
      return;
    }
    workspace.requireParameterFlags(designs);
    const isTopGiven = options.top !== undefined;
    const open = designs.map((design) => ({
      workspace,
      design,
      diagnostics: diagnosticsOf(workspace, design, broken, isTopGiven),
    }));
    process.exitCode = await run(open).catch((error: unknown) => {
      if (error instanceof OutOfMemory) return reportNoRoom(open[0], options);
      throw error;
    });
  });
}

export function withDesign(
  given: readonly string[],
  options: DesignOptions,
  run: (open: OpenDesign) => Promise<ExitStatus>,
): Promise<void> {
  const { top, expect, approximate } = options;
  const choose: Chooser = async (workspace, files) => [
    await workspace.chooseTop(files, top, { expect, approximate }),
  ];
  return withDesigns(given, options, choose, ([open]) => run(open));
}
