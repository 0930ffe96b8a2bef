// The packages behind the offline workbench. They are large, so a normal install leaves them out.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { npmInstall } from '../../../scripts/lib/dependencies.mjs';
import { root } from '../../../scripts/lib/run.mjs';

const host = join(root, 'test/editor/host');
const packages = join(host, 'node_modules');

export const supportsWorkbench =
  process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch);
export const hostNode = join(packages, `node-linux-${process.arch}/bin/node`);
export const hostEntry = join(packages, 'code-server/out/node/entry.js');

export function installHost() {
  const lock = readFileSync(join(host, 'package-lock.json'), 'utf8');
  const installedLock = join(packages, '.installed-lock.json');
  if (existsSync(installedLock) && readFileSync(installedLock, 'utf8') === lock) return;

  console.error('Installing the VS Code workbench for the editor tests (about 800 MB, once).');
  npmInstall(host, ['ci', '--loglevel=error']);
  // code-server leaves this step to an install script, which would also compile native modules.
  npmInstall(join(packages, 'code-server/lib/vscode'), [
    'install',
    '--omit=dev',
    '--loglevel=error',
  ]);
  writeFileSync(installedLock, lock);
}

/** The Chromium from npm, with the libraries and fonts that a bare machine lacks. */
function unpackChromium(folder) {
  if (process.arch !== 'x64') throw new Error('Install Chromium, or name it in MULSCOPE_CHROMIUM.');
  const unpacked = (name) =>
    brotliDecompressSync(readFileSync(join(packages, '@sparticuz/chromium/bin', `${name}.br`)));
  mkdirSync(folder);
  for (const archive of ['al2023.tar', 'swiftshader.tar', 'fonts.tar'])
    execFileSync('tar', ['-xf', '-', '-C', folder], { input: unpacked(archive) });
  const executablePath = join(folder, 'chromium');
  writeFileSync(executablePath, unpacked('chromium'), { mode: 0o755 });
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig><dir>${folder}</dir></fontconfig>`);
  return { executablePath, env: { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder } };
}

/** The browser in MULSCOPE_CHROMIUM, else one on PATH, else one unpacked into `scratch`. */
export function findChromium(scratch) {
  const onPath = ['chromium', 'google-chrome']
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    // A confined snap cannot reach the temporary profile.
    .find((file) => !file.startsWith('/snap/') && existsSync(file));
  const executablePath = process.env.MULSCOPE_CHROMIUM ?? onPath;
  return executablePath ? { executablePath, env: {} } : unpackChromium(join(scratch, 'chromium'));
}
