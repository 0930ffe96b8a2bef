import { beforeAll, describe, expect } from 'vitest';
import { supportsWorkbench } from './harness/host.mjs';
import { test, withExample } from './harness/shared.mjs';

describe.skipIf(!supportsWorkbench)('generating in the workbench', () => {
  let editor;
  withExample('array-4x4', 'array_4x4.v', (loaded) => (editor = loaded));
  beforeAll(() => editor.lens('proved').waitFor());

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
