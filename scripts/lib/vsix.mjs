import { join } from 'node:path';
import { manifestOf } from './dependencies.mjs';
import { root, run } from './run.mjs';

/** Packs the current build, and returns the path of the .vsix. */
export function writeVsix(folder = root) {
  const { name, version } = manifestOf(root);
  const vsix = join(folder, `${name}-${version}.vsix`);
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, ['node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', vsix], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return vsix;
}
