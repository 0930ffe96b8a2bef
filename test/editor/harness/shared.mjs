import { test as base } from 'vitest';
import { openEditor } from './editor.mjs';

/** A workbench takes 20 s to start, so test files share one, and each `load`s its example into it. */
// eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from the pattern.
export const test = base.extend('workbench', { scope: 'worker' }, async ({}, { onCleanup }) => {
  const editor = await openEditor({ example: 'array-4x4', file: 'array_4x4.v' });
  onCleanup(() => editor.close());
  await editor.lenses.first().waitFor();
  return editor;
});

/** Gives the workbench, with the example in it, to `take` before the suite's tests. */
export function withExample(example, file, take) {
  let editor;
  test.beforeAll(async ({ workbench }) => {
    take((editor = workbench));
    await editor.load(example, file);
  });
  test.afterEach(async ({ task }) => {
    if (task.result.state === 'fail') await editor.keepScreenshot(task.name);
  });
}
