#!/usr/bin/env node
// Stands where @vscode/test-electron expects desktop VS Code: same arguments, same exit status.
import { parseArgs } from 'node:util';
import { startWorkbench } from './workbench.mjs';

const SUITE_TIMEOUT = 240_000;

const { values, positionals } = parseArgs({ strict: false });
const { extensionDevelopmentPath, extensionTestsPath } = values;
const workbench = await startWorkbench({
  home: process.env.MULSCOPE_SANDBOX,
  flags: [
    `--user-data-dir=${values['user-data-dir']}`,
    `--extensions-dir=${values['extensions-dir']}`,
    '--disable-workspace-trust',
    '--vscode-option=enable-smoke-test-driver',
  ],
});

// Mostly harmless complaints about native modules, so shown only when the host fails.
const log = [];

async function finish(status) {
  if (status !== 0) console.error(log.join('\n'));
  await workbench.close();
  process.exit(status);
}

// A broken extension host never reports back.
setTimeout(() => {
  console.error('The extension-host suite did not finish in time.');
  void finish(1);
}, SUITE_TIMEOUT);

await workbench.page.exposeFunction('codeAutomationLog', (level, args) => {
  log.push(`${level}: ${args.join(' ')}`);
});
await workbench.page.exposeFunction('codeAutomationExit', finish);
await workbench.open(positionals[0], { extensionDevelopmentPath, extensionTestsPath });
