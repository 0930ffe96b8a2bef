import { expect, test } from 'vitest';
import { workspaceOnDisk } from '../support/workspace';
import { isInTopThree, locateMutants, share } from './mutants';
import { EXAMPLES } from './support';

test.each(EXAMPLES)(
  'the mutated line of %s is among the first three suspects at least 80% of the time',
  async (example) => {
    const outcomes = await locateMutants(await workspaceOnDisk(), example, 15, 1);
    expect(outcomes).toHaveLength(15);
    expect(share(outcomes, isInTopThree)).toBeGreaterThanOrEqual(0.8);
  },
  120_000,
);
