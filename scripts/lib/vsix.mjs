import { join } from 'node:path';
import { manifestOf } from './dependencies.mjs';
import { root, run } from './run.mjs';

const vsce = join(root, 'node_modules/@vscode/vsce/vsce');

/** Packs the build in `source`, and returns the path of the .vsix. */
export function writeVsix(folder = root, source = root) {
  const { name, version } = manifestOf(root);
  const vsix = join(folder, `${name}-${version}.vsix`);
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, [vsce, 'package', ...flags, '--out', vsix], {
    cwd: source,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return vsix;
}
