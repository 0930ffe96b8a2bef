import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

// A missing oracle is a visible skip for users and a failure in CI.
function available(what, found) {
  if (!found && process.env.CI) throw new Error(`${what} is missing, and CI must run every test.`);
  if (!found) console.warn(`${what} is missing: the tests that need it are skipped.`);
  return found;
}

export function hasTool(command) {
  return available(command, !spawnSync(command, ['-V'], { input: '' }).error);
}

/** From Debian's qflow-tech-osu018. */
export const osu018 = process.env.MULSCOPE_OSU018 ?? '/usr/share/qflow/tech/osu018';

export function hasOsu018() {
  return available(`The OSU 0.18 µm library (${osu018})`, existsSync(osu018));
}

export const corpusFolder = resolve(process.env.MULSCOPE_CORPUS ?? '../shared/corpus');

export function hasCorpus() {
  return available(`The corpus (${corpusFolder})`, existsSync(corpusFolder));
}
