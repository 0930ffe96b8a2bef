// Builds, analyses the reference example, packs the extension and opens it in VS Code.
import { join } from 'node:path';
import { root, runLauncher, runNode } from './lib/run.mjs';
import { writeVsix } from './lib/vsix.mjs';

function hasCode() {
  try {
    runLauncher('code', ['--version'], { stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

runNode('scripts/prepare.mjs');
console.log('$ mulscope analyze examples/compact-booth\n');
runNode('dist/cli.js', 'analyze', 'examples/compact-booth');

const vsix = writeVsix();
console.log(`\nWrote ${vsix}\nTo install it: code --install-extension "${vsix}"`);

if (hasCode()) {
  // A development window leaves the user's installed extensions as they are.
  const examples = join(root, 'examples');
  const top = join(examples, 'compact-booth', 'compact_booth_16x16.v');
  runLauncher('code', [`--extensionDevelopmentPath=${root}`, examples, top]);
} else {
  console.log('`code` is not on PATH, so VS Code was not opened.');
}
