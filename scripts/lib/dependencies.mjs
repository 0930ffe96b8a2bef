import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runLauncher } from './run.mjs';

export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Whether each package is in the folder's node_modules, at its pinned version. */
export function areInstalled(folder, versions) {
  return Object.entries(versions).every(([name, version]) => {
    const installed = join(folder, 'node_modules', name);
    return existsSync(join(installed, 'package.json')) && manifestOf(installed).version === version;
  });
}

/** No install script runs: only JavaScript and WebAssembly are used, so no compiler is needed. */
export function npmInstall(folder, args) {
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down to this npm.
  const local = ['--global=false', '--location=project', '--dry-run=false', '--prefix', folder];
  runLauncher('npm', [...args, ...local, '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: folder,
    // Standard output is left to the caller: `npm pack` prints its result there.
    stdio: ['ignore', process.stderr.fd, 'inherit'],
  });
}

export function installDependencies() {
  if (!areInstalled(root, manifestOf(root).devDependencies))
    npmInstall(root, ['ci', '--include=dev']);
}
