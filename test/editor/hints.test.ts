import { describe } from 'vitest';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

describe.skipIf(!supportsWorkbench)('hints', () => {
  let editor;
  withExample('compact-booth', 'xor_stage.v', (loaded) => (editor = loaded));

  test('a hint states its gain, and its quick fix delivers it', async () => {
    const { page } = editor;
    await page.locator('.monaco-editor .squiggly-hint').first().waitFor({ timeout: 90_000 });
    await editor.goTo('xor_stage.v', /~\(\(x & n\)/);
    await editor.hover('saves 464 transistors, delay 470 → 452');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText("Change to '~((x | y) & n)'").waitFor();
    await page.keyboard.press('Enter');
    await editor.lens(/12\stransistors/).waitFor();
  });
});
