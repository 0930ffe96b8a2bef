import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UsageError } from '../common/usage-error';
import { addAnalyze } from './commands/analyze';
import { addCompare } from './commands/compare';
import { addGenerate } from './commands/generate';
import { addLsp } from './commands/lsp';
import { addOptimize } from './commands/optimize';
import { addPower } from './commands/power';
import { addSimulate } from './commands/simulate';
import { addVerify } from './commands/verify';
import { ExitStatus } from './exit-status';
import { printError, watchOutput } from './output';

function createProgram(): Command {
  const program = new Command('mulscope')
    .description('Transistors, delay, critical path and correctness of gate-level multipliers.')
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error/, 'mulscope')) })
    .exitOverride();
  for (const add of [
    addAnalyze,
    addVerify,
    addSimulate,
    addPower,
    addGenerate,
    addOptimize,
    addCompare,
    addLsp,
  ])
    add(program);
  return program;
}

function statusAfter(error: unknown): ExitStatus {
  if (error instanceof CommanderError)
    return error.exitCode === 0 ? ExitStatus.fine : ExitStatus.usage;
  if (error instanceof UsageError) {
    printError(error.message);
    return ExitStatus.usage;
  }
  printError(`internal error: ${error instanceof Error ? (error.stack ?? '') : String(error)}`);
  return ExitStatus.internal;
}

watchOutput();
// The process is left to end by itself: `process.exit` would cut off output that is still queued.
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = statusAfter(error);
  });
