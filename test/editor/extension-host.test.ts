import { beforeAll, expect, test } from 'vitest';
import { runExtensionHostSuite } from './harness/extension-host.mjs';
import cases from './suite/cases.js';

let outcomes;

beforeAll(async () => {
  outcomes = await runExtensionHostSuite('compact-booth');
});

for (const name of Object.keys(cases()))
  test(name, () => {
    expect(outcomes[name]).toBe('passed');
  });
