import { expect } from 'vitest';
import { designOfText } from '../workspace';

export async function check(text) {
  const { workspace, design } = await designOfText(text, { name: 'design.sv' });
  const { result, diagnostics } = await workspace.check(design, { method: 'auto', seconds: 60 });
  return {
    ...result,
    faults: [...workspace.designDiagnostics(design), ...diagnostics]
      .map(({ code }) => code)
      .filter((code) => code !== 'unused-logic'),
    diagnostics,
  };
}

export function edited(text, from, to) {
  expect(text).toContain(from);
  return text.replace(from, to);
}
