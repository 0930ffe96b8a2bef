import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

const HOSTILE = '<img/src=x/onerror=alert(1)>$(bug)';

describe.skipIf(!supportsWorkbench)('navigation', () => {
  let editor;
  const rows = () => editor.page.locator('.customview-tree .monaco-list-row');
  const labels = () => rows().evaluateAll((all) => all.map((row) => row.ariaLabel).join('\n'));

  withExample('compact-booth', 'full_adder.v', (loaded) => (editor = loaded));
  beforeAll(() => editor.lenses.first().waitFor({ timeout: 60_000 }));

  test('the hierarchy shows the multiplier, opens sources and follows edits', async () => {
    await editor.page
      .locator('.pane-header')
      .filter({ hasText: /hierarchy/i })
      .click();
    await expect.poll(labels).toMatch(/^compact_booth_16x16, [\d,]+ transistors/);
    await rows().filter({ hasText: 'reduction' }).locator('.monaco-tl-twistie').click();
    await rows().filter({ hasText: 'reduce_low' }).first().click();
    await editor.activeTabs.filter({ hasText: 'reduction.v' }).waitFor();
    const [before] = (await labels()).split('\n');
    await editor.goTo('full_adder.v', /(?<=assign .*)&/);
    await editor.overtype('^');
    await expect.poll(labels).not.toContain(before);
    await expect.poll(labels).toMatch(/\(reduce_low\), [\d,]+ transistors, [\d.]+% of the design/);
  });

  test('completes an instance, goes to a port, and keeps names as text', async () => {
    const text = `module extra (input a, output y);\n  half_adder \\${HOSTILE} ();\n  \nendmodule\n`;
    writeFileSync(join(editor.workspace, 'extra.v'), text);
    await editor.goTo('extra.v', /\nendmodule/);
    await expect
      .poll(async () => (await rows().allInnerTexts()).join().replaceAll('\u200b', ''))
      .toContain(HOSTILE);
    await editor.page.keyboard.type('full_ad');
    await editor.page.keyboard.press('Control+Space');
    await editor.page
      .locator('.suggest-widget .monaco-list-row', { hasText: 'full_adder.v' })
      .waitFor();
    await editor.page.keyboard.press('Tab');
    await editor.page.locator('.view-line', { hasText: 'u_full_adder' }).waitFor();
    for (const key of ['Tab', 'ArrowLeft', 'ArrowLeft', 'F12'])
      await editor.page.keyboard.press(key);
    await editor.activeTabs.filter({ hasText: 'full_adder.v' }).waitFor();
  });
});
