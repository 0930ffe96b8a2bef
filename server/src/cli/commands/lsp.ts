import type { Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'speak the protocol on standard input and output')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(async () => {
      const { startServer } = await import('../../lsp/server');
      startServer();
    });
}
