import { expect, test } from 'vitest';
import { startClient } from '../../support/lsp-client';

test('the setting turns off all but the completion of directives', async () => {
  const client = await startClient({
    server: 'dist/server.js',
    fixture: `module inv (input a, output y); endmodule
// mulscope: 
module m (input a, b, output y); inv u (.$0a(a)); endmodule`,
  });
  const textDocument = { uri: client.uri('main.v') };
  const at = { textDocument, position: client.cursor.position, context: {}, query: 'inv' };
  const methods = ['definition', 'references', 'documentSymbol', 'completion'].map(
    (name) => `textDocument/${name}`,
  );
  const answered = () =>
    Promise.all(
      [...methods, 'workspace/symbol'].map(async (method) => {
        const answer = await client.request(method, at);
        return (answer?.items ?? answer ?? []).length > 0;
      }),
    );
  try {
    await client.open('main.v');
    expect(await answered()).toEqual(Array(5).fill(true));
    client.settings = { navigation: { enabled: false } };
    await client.notify('workspace/didChangeConfiguration', {
      settings: { mulscope: client.settings },
    });
    await expect.poll(answered).toEqual(Array(5).fill(false));
    const position = { line: 1, character: 13 };
    const items = await client.request('textDocument/completion', { textDocument, position });
    expect(items.map(({ label }) => label)).toContain('expect');
  } finally {
    await client.stop();
  }
});
