import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copyMissing } from '../../client/src/setup/copy-missing';

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test('copying the examples again restores what is missing and keeps what was edited', async () => {
  const home = mkdtempSync(join(tmpdir(), 'mulscope 例-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const copy = join(home, 'examples');
  expect(await copyMissing('examples', copy)).toBe(0);

  const edited = join(copy, 'compact-booth/full_adder.v');
  writeFileSync(edited, 'mine');
  rmSync(join(copy, 'planted-bug'), { recursive: true });
  expect(await copyMissing('examples', copy)).toBeGreaterThan(0);
  expect(readFileSync(edited, 'utf8')).toBe('mine');
  expect(listing(copy)).toEqual(listing('examples'));
});
