// Installs what is missing, builds once and runs every test. Arguments filter by file name,
// and `--quick` leaves out the long tests and those in a workbench.
import { parseArgs } from 'node:util';
import { installHost, supportsWorkbench } from '../test/editor/harness/host.mjs';
import { sharePackage } from '../test/editor/harness/pack.mjs';
import { root, runNode } from './lib/run.mjs';

const {
  values: { quick },
  positionals: filters,
} = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });

runNode('scripts/prepare.mjs');
if (supportsWorkbench && !quick && filters.length === 0) {
  try {
    installHost();
  } catch (error) {
    // The editor tests will fail for it; the others still have something to say.
    console.error(error.message);
  }
}

sharePackage();

const { startVitest } = await import('vitest/node');
const vitest = await startVitest('test', filters, {
  root,
  watch: false,
  project: quick ? ['quick'] : [],
});
await vitest.close();

const files = vitest.state.getTestModules();
const count = (state) => files.flatMap((file) => [...file.children.allTests(state)]).length;
// A file that does not load and a hook that throws are failures, though no test ran.
const brokenSuites = files
  .flatMap((file) => [file, ...file.children.allSuites()])
  .filter((suite) => suite.errors().length > 0);
const failed = count('failed') + brokenSuites.length + vitest.state.getUnhandledErrors().length;

console.log(`${count('passed')} passed, ${failed} failed, ${count('skipped')} skipped`);
process.exit(failed > 0 || count('passed') === 0 ? 1 : 0);
