import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

describe.skipIf(!supportsWorkbench)('the comparison', () => {
  let editor;
  const column = (id) => editor.webview.locator(`td.${id}`).allInnerTexts();
  const press = (name) => editor.webview.getByRole('button', { name }).click();

  withExample('array-4x4', 'array_4x4.v', (loaded) => (editor = loaded));
  beforeAll(() => editor.lens('proved').waitFor());

  test('sets the open design beside generated rivals, in a sortable table, a plot and CSV', async () => {
    const [transistors] = /[\d,]+/.exec(await editor.lens('transistors').innerText());
    await editor.runCommand('MulScope: Compare Designs');
    await editor.tick('Dadda tree', 'Booth with a Wallace tree');
    await expect.poll(() => column('verdict')).toEqual(Array(3).fill('✓ proved'));
    expect((await column('cost'))[0]).toBe(transistors);
    const stars = (await column('trade-off')).filter((text) => text.includes('★'));
    await expect.poll(() => editor.webview.locator('.point.best').count()).toBe(stars.length);

    await press('Delay');
    await press('Delay');
    const delays = (await column('time')).map(Number);
    expect(delays).toEqual(delays.toSorted((a, b) => b - a));

    await press(/^Remove booth4/);
    await expect.poll(async () => (await column('design')).length).toBe(2);
    await press('Export CSV…');
    const input = editor.quickInput.locator('input[type=text]');
    await expect.poll(() => input.inputValue()).toContain('comparison.csv');
    await input.press('Enter');
    await editor.notification('comparison.csv').waitFor();
    const csv = readFileSync(join(editor.workspace, 'comparison.csv'), 'utf8');
    expect(csv).toContain(`"array_4x4","array_4x4.v","4×4 unsigned","proved",${transistors},`);
  });

  test('leads to the source, and is outdated by an edit there', async () => {
    await editor.webview.getByRole('button', { name: 'array_4x4', exact: true }).click();
    await editor.cursorPosition.getByText('selected').waitFor();
    await editor.page.keyboard.type('renamed');
    await press('Compare again');
    await editor.webview.getByText('array_4x4 is no longer in array_4x4.v').waitFor();
    expect(await column('design')).toEqual(['simple, dadda, sklansky']);
  });
});
