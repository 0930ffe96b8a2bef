import { writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../common/usage-error';
import { diskReader, failureOf } from '../host/file-reader';
import type { Generated, MultiplierRequest, Workspace } from '../workspace';
import { chosenLibrary, LIBRARY_HELP } from './options';
import { withWorkspace } from './start-up';

export interface WritingOptions extends Partial<MultiplierRequest> {
  readonly output?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** A command that writes a multiplier, with the flags that all such commands share. */
export function writingCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--width <MxN>', 'bits in a and b, each from 2 to 256; M alone is MxM')
    .option('--unsigned', "unsigned operands (default: two's complement)")
    .option('--library <name|file>', LIBRARY_HELP)
    .option('--top <module>', 'the name of the top module')
    .option('-o, --output <file>', 'write the Verilog to this file')
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print one JSON document');
}

function refuseExisting(path: string): never {
  throw new UsageError(`${path} exists. Choose another name, or add --force to replace it.`);
}

/** Whatever would stop the file from being written is found before the work, not after. */
export async function withRequest(
  options: WritingOptions,
  run: (workspace: Workspace, request: MultiplierRequest) => Promise<void> | void,
): Promise<void> {
  const { width, unsigned, top, output, force } = options;
  if (width === undefined)
    throw new UsageError('Give the size with --width, as in --width 16 or --width 24x18.');
  if (output !== undefined && !force && diskReader.stat(resolve(output))) refuseExisting(output);
  if (output !== undefined && diskReader.stat(dirname(resolve(output)))?.kind !== 'folder') {
    throw new UsageError(`There is no folder ${dirname(output)}.`);
  }
  await withWorkspace(async (workspace) => {
    workspace.sources.configure({ library: chosenLibrary(workspace, options.library) });
    const { library } = workspace.sources.settingsFor(resolve(output ?? 'multiplier.v'));
    await run(workspace, { width, unsigned, top, library });
  });
}

/** Returns what the JSON document says of the text: its file, or else the text itself. */
export function save(
  { verilog }: Generated,
  { output, force }: WritingOptions,
): { file: string } | { verilog: string } {
  if (output === undefined) return { verilog };
  try {
    writeFileSync(output, verilog, { flag: force ? 'w' : 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') refuseExisting(output);
    throw new UsageError(`Cannot write ${output}: ${failureOf(error)}.`);
  }
  return { file: output };
}
