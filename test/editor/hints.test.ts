import { onTestFinished, test } from 'vitest';
import { openEditor } from './harness/editor.mjs';
import { supportsWorkbench } from './harness/host.mjs';

test.skipIf(!supportsWorkbench)(
  'a hint states its gain, and its quick fix delivers it',
  async () => {
    const editor = await openEditor({ example: 'compact-booth', file: 'xor_stage.v' });
    onTestFinished(() => editor.close());
    const { page } = editor;
    await page.locator('.monaco-editor .squiggly-hint').first().waitFor({ timeout: 90_000 });
    await editor.goTo('xor_stage.v', /~\(\(x & n\)/);
    await editor.hover('saves 464 transistors, delay 470 → 452');
    await editor.keepScreenshot('hint');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText("Change to '~((x | y) & n)'").waitFor();
    await page.keyboard.press('Enter');
    await editor.lens(/12\stransistors/).waitFor();
  },
);
