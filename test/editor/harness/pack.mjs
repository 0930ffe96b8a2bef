// The .vsix under test is built apart from dist/, which a watcher or another test may be rewriting.
import { cpSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, runNode } from '../../../scripts/lib/run.mjs';
import { writeVsix } from '../../../scripts/lib/vsix.mjs';

// Everything else is copied, so that .vscodeignore alone decides what is packed.
const LEFT_OUT = /^(\.git|\.vscode-test|node_modules|dist|test|client|server|.*\.(vsix|tgz))$/;

/** Makes this process, and the ones it starts, pack once between them. */
export function sharePackage() {
  const folder = mkdtempSync(join(tmpdir(), 'mulscope-package-'));
  process.env.MULSCOPE_PACKAGE_FOLDER = folder;
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
}

/** Builds and packs the sources in `scratch` or the shared folder, and returns the .vsix's path. */
export function packExtension(scratch) {
  const folder = process.env.MULSCOPE_PACKAGE_FOLDER ?? scratch;
  const vsix = join(folder, 'mulscope.vsix');
  if (existsSync(vsix)) return vsix;

  const stage = mkdtempSync(join(folder, 'stage-'));
  try {
    for (const name of readdirSync(root).filter((name) => !LEFT_OUT.test(name)))
      cpSync(join(root, name), join(stage, name), { recursive: true });
    runNode('scripts/build.mjs', '--outdir', join(stage, 'dist'));
    renameSync(writeVsix(stage, stage), vsix);
    return vsix;
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
