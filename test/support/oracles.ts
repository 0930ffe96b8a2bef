import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

function skipped(what) {
  console.warn(`${what} is missing: the tests that need it are skipped.`);
  return false;
}

// A missing oracle is a visible skip for users and a failure in CI.
function available(what, found) {
  if (!found && process.env.CI) throw new Error(`${what} is missing, and CI must run every test.`);
  return found || skipped(what);
}

export function hasTool(command) {
  return available(command, !spawnSync(command, ['-V'], { input: '' }).error);
}

/** The documented configuration needs 0.12. */
export function hasNeovim() {
  const { stdout } = spawnSync('nvim', ['--version'], { encoding: 'utf8' });
  const [major, minor] = /v(\d+)\.(\d+)/
    .exec(stdout ?? '')
    ?.slice(1)
    .map(Number) ?? [0, 0];
  return available('Neovim 0.12 or later', major > 0 || minor >= 12);
}

/** From Debian's qflow-tech-osu018. */
export const osu018 = process.env.MULSCOPE_OSU018 ?? '/usr/share/qflow/tech/osu018';

export function hasOsu018() {
  return available(`The OSU 0.18 µm library (${osu018})`, existsSync(osu018));
}

export const corpusFolder = resolve(process.env.MULSCOPE_CORPUS ?? '../shared/corpus');

/** The corpus is no part of the repository, so a plain clone passes without it, in CI too. */
export function hasCorpus() {
  const found = existsSync(corpusFolder);
  if (!found && process.env.MULSCOPE_CORPUS)
    throw new Error(`There is no corpus in ${corpusFolder}.`);
  return found || skipped(`The corpus (${corpusFolder})`);
}
