// Renders media/icon.svg as the PNG that the Marketplace requires.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../test/editor/harness/host.mjs';
import { root } from './lib/run.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'mulscope-icon-'));
const { executablePath, env } = findChromium(scratch);
const browser = await chromium.launch({ executablePath, env: { ...process.env, ...env } });
try {
  const page = await browser.newPage();
  await page.setContent(readFileSync(join(root, 'media/icon.svg'), 'utf8'));
  await page
    .locator('svg')
    .screenshot({ path: join(root, 'media/icon.png'), omitBackground: true });
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
