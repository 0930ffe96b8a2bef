import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { gate, MULTIPLIER } from '../project/support';
import { folderWith } from '../support/folder';
import { startClient } from '../support/lsp-client';
import { pathToFileURL } from 'node:url';

test.skipIf(process.platform === 'win32')(
  'a file that is open through a link and directly is one buffer, until both are closed',
  async () => {
    const fixture = `//- /mul.v\n${MULTIPLIER}//- /part.v\n${gate('part')}`;
    const client = await startClient({ server: 'dist/server.js', fixture });
    onTestFinished(() => client.stop());
    const link = join(folderWith({}), 'link');
    symlinkSync(client.root, link);
    const uri = pathToFileURL(join(link, 'part.v')).href;
    const open = (uri) =>
      client.notify('textDocument/didOpen', {
        textDocument: { uri, languageId: 'verilog', version: 1, text: gate('part', '|') },
      });
    const close = (uri) => client.notify('textDocument/didClose', { textDocument: { uri } });
    const lenses = () =>
      expect.poll(async () => (await client.titles('mul.v')).join(), { timeout: 30_000 });

    await client.open('mul.v');
    await lenses().toContain('proved');
    await open(uri);
    await lenses().not.toContain('proved');
    await open(client.uri('part.v'));
    await close(client.uri('part.v'));
    const found = await client.request('textDocument/definition', {
      textDocument: { uri: client.uri('mul.v') },
      position: { line: 2, character: 3 },
    });
    expect(found).toMatchObject([{ uri }]);
    await lenses().toContain('✗');
    await close(uri);
    await lenses().toContain('proved');
  },
);
