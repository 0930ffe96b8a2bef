import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import { root, runLauncher } from '../../../scripts/lib/run.mjs';
import { installHost, supportsWorkbench } from './host.mjs';
import { packExtension } from './pack.mjs';
import { createSandbox } from './sandbox.mjs';
import { installExtension } from './workbench.mjs';

/** Each of these installs the .vsix in its host, and returns the program that starts the host. */
function offlineWorkbench(sandbox, vsix) {
  installHost();
  installExtension(sandbox, vsix);
  return join(root, 'test/editor/harness/launcher.mjs');
}

async function desktop(sandbox, vsix) {
  const executable = await downloadAndUnzipVSCode();
  const cli = resolveCliPathFromVSCodeExecutablePath(executable);
  runLauncher(cli, [...sandbox.profileFlags, '--install-extension', vsix]);
  return executable;
}

/** Runs test/editor/suite on a copy of an example. Returns `passed` or an error for each case. */
export async function runExtensionHostSuite(example) {
  const sandbox = createSandbox(example);
  const suite = join(root, 'test/editor/suite');
  const outcomes = join(sandbox.home, 'outcomes.json');
  try {
    const host = supportsWorkbench ? offlineWorkbench : desktop;
    await runTests({
      vscodeExecutablePath: await host(sandbox, packExtension(sandbox.home)),
      // The suite's own extension is empty, so the MulScope under test is the installed one.
      extensionDevelopmentPath: suite,
      extensionTestsPath: join(suite, 'index.js'),
      extensionTestsEnv: { MULSCOPE_SANDBOX: sandbox.home },
      launchArgs: [sandbox.workspace, ...sandbox.profileFlags],
    });
    if (!existsSync(outcomes)) throw new Error('The extension host ended before the suite did.');
    return JSON.parse(readFileSync(outcomes, 'utf8'));
  } finally {
    sandbox.remove();
  }
}
