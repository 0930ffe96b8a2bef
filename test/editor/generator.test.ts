import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openEditor } from './harness/editor.mjs';

describe.skipIf(process.platform !== 'linux')('generating in the workbench', () => {
  let editor;
  beforeAll(async () => {
    editor = await openEditor({ example: 'array-4x4', file: 'array_4x4.v' });
    await editor.lens('proved').waitFor();
  });
  afterAll(() => editor?.close());

  test('opens a preset as a new file, with its figures and verdict', async () => {
    await editor.runCommand('MulScope: Generate Multiplier');
    await editor.answer('Bits in the operands', '8');
    await editor.pick("two's complement");
    await editor.pick('compact-booth');
    await editor.lens('1,662 transistors · delay 253').waitFor();
    expect(await editor.lens('proved').innerText()).toContain('signed(a) * signed(b)');
  });

  test('plots the front, and a click opens that design', async () => {
    await editor.runCommand('MulScope: Optimize Multiplier');
    await editor.answer('Bits in the operands', '6');
    await editor.pick("two's complement");
    await editor.pick('The whole front');
    const point = editor.webview.locator('circle.best');
    await point.waitFor({ timeout: 120_000 });
    const [, transistors, delay] = /Transistors ([\d,]+), Delay (\d+)/.exec(
      await point.textContent(),
    );
    await point.click();
    await expect
      .poll(() => editor.lenses.allInnerTexts())
      .toContain(`${transistors} transistors · delay ${delay}`);
  });
});
