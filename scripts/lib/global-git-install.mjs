import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { manifestOf } from './dependencies.mjs';
import { root } from './run.mjs';

/**
 * `npm install --global git+…` hands `--global` on to the install that prepares its temporary
 * clone. That one puts a link to the clone where the package is about to be unpacked, and the
 * clone is then deleted. This puts the empty folder back.
 */
export function unlinkTemporaryClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !basename(root).startsWith('git-clone')) return;
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
  const target = join(prefix, modules, manifestOf(root).name);
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
}
