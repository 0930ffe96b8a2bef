import { expect, onTestFinished, test } from 'vitest';
import { EVERY_MODULE, startClient } from '../../support/lsp-client';
import { designAt } from '../../support/workspace';

const TEXT = `module m(input a, b, output y);
  wire idle = a & b;
  assign y = ~a & ~b;
endmodule
`;

test('hints arrive with their fixes, go with an edit, and can be switched off', async () => {
  const client = await startClient({
    server: 'dist/server.js',
    settings: EVERY_MODULE,
    fixture: TEXT,
  });
  onTestFinished(() => client.stop());
  const uri = client.uri('main.v');
  const hasHint = () => client.codes('main.v').includes('cheaper-form');
  const titlesAt = async ({ range }) => {
    const context = { diagnostics: client.diagnostics.get(uri) };
    const params = { textDocument: { uri }, range, context };
    return (await client.request('textDocument/codeAction', params)).map(({ title }) => title);
  };
  await client.open('main.v');
  await client.until(hasHint);
  const [unused, hint] = client.diagnostics.get(uri);
  expect(hint.severity).toBe(4);
  expect(await titlesAt(hint)).toEqual([
    "Change to '~(a | b)' (saves 6 transistors, delay 10 → 5)",
  ]);
  expect(await titlesAt(unused)).toEqual(['Remove unused logic (saves 6 transistors, same delay)']);

  await client.replace('main.v', '~a & ~b', '~a | ~b');
  expect((await titlesAt(hint)).join()).not.toContain('a | b');
  await client.until(() => client.diagnostics.get(uri).some((x) => x.message.includes('a & b')));

  client.settings = { hints: { enabled: false } };
  await client.notify('workspace/didChangeConfiguration', { settings: null });
  await client.until(() => !hasHint());
  expect(await titlesAt(hint)).toEqual([]);
});

test('fault location names only what is in the text', async () => {
  const { workspace, design } = await designAt('examples/planted-bug');
  await workspace.check(design, { method: 'auto', seconds: 10 });
  await workspace.locateFaults(design, 10);
  const messages = workspace.knownCheck(design).suspects.map(({ message }) => message);
  expect(messages).not.toEqual([]);
  expect(messages.join('\n')).not.toMatch(/~\d/);
});
