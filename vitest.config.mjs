import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const endToEnd = ['test/editor/*.test.ts', 'test/install/*.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...endToEnd, '**/node_modules/**'],
          // Loading the engine afresh for each file would take longer than most of them do.
          isolate: false,
          // The default leaves one core idle, which is half of a small machine.
          maxWorkers: Math.min(8, availableParallelism()),
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        // These start a workbench or an npm install, so they run last and one at a time.
        test: {
          name: 'end-to-end',
          include: endToEnd,
          fileParallelism: false,
          isolate: false,
          sequence: { groupOrder: 1 },
          testTimeout: 300_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 30_000, interval: 200 } },
        },
      },
    ],
  },
});
