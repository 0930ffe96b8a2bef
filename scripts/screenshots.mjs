// Takes the pictures in docs/images from the packaged extension in a real workbench.
import { join } from 'node:path';
import { openEditor } from '../test/editor/harness/editor.mjs';
import { root, runNode } from './lib/run.mjs';

const TOP = 'compact_booth_16x16';
const themes = { dark: 'Dark Modern', light: 'Light Modern' };

async function overview(editor) {
  await editor.goTo(`${TOP}.v`, new RegExp(`(?<=^module )${TOP}`, 'm'));
  await editor.lens('Run simulation').waitFor();
  await editor.runCommand('MulScope: Show Critical Path');
  await editor.webview.locator('.gate').first().waitFor();
  await editor.goTo(`${TOP}.v`, /final_adder/);
  // The pointer would otherwise rest on a button, whose tooltip covers the view.
  await editor.page.mouse.move(0, 0);
  await editor.hover('transistors');
}

async function mismatch(editor) {
  await editor.runCommand('View: Close All Editors');
  await editor.goTo(`${TOP}.v`, new RegExp(`(?<=^module )${TOP}`, 'm'));
  await editor.runCommand('View: Split Editor Right');
  await editor.runCommand('View: Focus Problems');
  await editor.goTo('full_adder.v', /(?<=assign .*)&/);
  await editor.overtype('|');
  await editor.problems.filter({ hasText: /expected/i }).waitFor();
  await editor.lens(/mismatch/i).waitFor();
}

runNode('scripts/prepare.mjs');
for (const [name, theme] of Object.entries(themes)) {
  const editor = await openEditor({
    example: 'compact-booth',
    file: `${TOP}.v`,
    scale: 1.5,
    settings: {
      'workbench.colorTheme': theme,
      'breadcrumbs.enabled': false,
      'editor.fontSize': 13,
      'editor.scrollBeyondLastLine': false,
    },
  });
  try {
    await editor.runCommand('View: Toggle Primary Side Bar Visibility');
    for (const scene of [overview, mismatch]) {
      await scene(editor);
      const path = join(root, 'docs/images', `${scene.name}-${name}.png`);
      await editor.page.screenshot({ path, animations: 'disabled' });
      console.log(`Wrote ${path}`);
    }
  } catch (error) {
    await editor.keepScreenshot(`screenshots-${name}`);
    throw error;
  } finally {
    await editor.close();
  }
}
