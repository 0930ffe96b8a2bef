import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect } from 'vitest';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

const MARKUP = '<img/src=x/onerror=alert(1)>';

describe.skipIf(!supportsWorkbench)('timing in the text', () => {
  let editor;
  const textOf = (locator) =>
    expect.poll(async () => (await locator.allInnerTexts()).join('\n').replace(/\s+/g, ' '));
  const source = () => textOf(editor.page.locator('.editor-instance .view-lines'));
  const marks = () => editor.page.locator('.glyph-margin-widgets [class*=TextEditorDecoration]');

  withExample('compact-booth', 'full_adder.v', (loaded) => (editor = loaded));
  afterEach(async () => {
    await editor.page.keyboard.press('Escape');
  });

  test('shows the worst instance, with its arrivals and its critical lines', async () => {
    await textOf(editor.lenses).toMatch(/shown as \S+ in compact_booth_16x16 \(worst of 116\)/);
    await source().toMatch(/assign carry\W*@\d{2,3}/);
    await expect.poll(() => marks().count()).toBeGreaterThan(0);
  });

  test('shows the instance that is picked', async () => {
    await editor.clickLens('shown as', editor.quickInput.getByText('slack 0'));
    await editor.quickInput.locator('input[type=text]').fill('alone');
    await editor.pick('full_adder alone');
    await source().toMatch(/assign carry\W*@27/);
    await editor.clickLens('shown alone', editor.quickInput.getByText('Worst instance'));
    await editor.pick('Worst instance');
    await textOf(editor.lenses).toContain('worst of 116');
  });

  test('shows the change since the last save', async () => {
    const status = () => textOf(editor.page.locator('.statusbar'));
    await editor.goTo('full_adder.v', /~\(n_first/);
    await editor.overtype(' ');
    await status().toContain('6,762 transistors (+232)');
    await textOf(editor.lenses).toContain('34 transistors (+2)');
    await editor.page.keyboard.press('Control+S');
    await status().toContain('6,762 transistors · delay');
  });

  test('keeps a name that is markup as text in a hover', async () => {
    writeFileSync(
      join(editor.workspace, 'odd.v'),
      `module odd(input \\${MARKUP} , output y);\n  assign y = ~\\${MARKUP} ;\nendmodule\n`,
    );
    for (const at of [/(?<=~\\<)/, /(?<=module )/]) {
      await editor.goTo('odd.v', at);
      const hover = await editor.hover(MARKUP);
      expect(await hover.locator('img').count()).toBe(0);
      await editor.page.keyboard.press('Escape');
    }
  });
});
