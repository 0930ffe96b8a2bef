import { expect, onTestFinished, test } from 'vitest';
import { LIBRARY_TEMPLATE } from '../../client/src/library/template';
import { EVERY_MODULE, startClient } from '../support/lsp-client';

const FILE = 'lib/my.cells.json';
const FIXTURE = `//- /main.v
module m(input a, b, output y);
  assign y = ~(a $0& b);
endmodule
//- /${FILE}
${LIBRARY_TEMPLATE}`;

async function under(library) {
  const client = await startClient({
    server: 'dist/server.js',
    settings: EVERY_MODULE,
    fixture: FIXTURE,
  });
  onTestFinished(() => client.stop());
  await client.open('main.v');
  client.settings = { library };
  await client.notify('workspace/didChangeConfiguration', { settings: null });
  return client;
}
const lensOf = (client) => expect.poll(async () => (await client.titles('main.v'))[0]);
const statusOf = (client) => client.request('mulscope/library', { uri: client.uri('main.v') });

test('a library file is chosen by a relative path, and followed as it is edited', async () => {
  const client = await under(FILE);
  await expect.poll(() => statusOf(client)).toMatchObject({ name: 'my', uri: client.uri(FILE) });
  const edit = (text) =>
    client.request('mulscope/libraryDocument', { uri: client.uri(FILE), isOpen: true, text });

  await edit(LIBRARY_TEMPLATE.replace('"transistors": 4', '"transistors": 5'));
  await lensOf(client).toBe('5 transistors · delay 5');

  await edit(LIBRARY_TEMPLATE.replace('"delay": 5', '"delay": "slow"'));
  await lensOf(client).toContain('the chosen library cannot be used');
  await client.close('main.v');
  await client.until(() => client.codes(FILE).includes('invalid-library'));
  expect(client.diagnostics.get(client.uri(FILE))[0].range.start.line).toBe(4);

  await edit(undefined);
  await client.open('main.v');
  await lensOf(client).toBe('4 transistors · delay 5');
  await client.until(() => client.codes(FILE).length === 0);
});

test('a setting that names nothing is said to', async () => {
  const client = await under('cmso');
  await client.until(() => client.all('window/showMessage').length > 0);
  expect(client.all('window/showMessage')[0].message).toMatch(/"cmso".*mulscope\.library/);
  expect((await statusOf(client)).problem).toContain('cmso');
  await lensOf(client).toContain('in cmos');
});

test('hovers and hints have units, and an unknown module offers a library', async () => {
  const client = await under('generic180');
  await lensOf(client).toMatch(/^[\d.]+ µm² · delay [\d.]+ ns$/);
  expect(await client.hover()).toContain('typical delay');
  expect((await client.inlayHints('main.v'))[0].label).toMatch(/^@[\d.]+ ns$/);

  await client.replace('main.v', 'assign y = ~(a & b);', 'NOSUCH g(.A(a), .Y(y));');
  await client.until(() => client.codes('main.v').includes('unknown-module'));
  const uri = client.uri('main.v');
  const diagnostics = client.diagnostics.get(uri);
  const params = { textDocument: { uri }, range: diagnostics[0].range, context: { diagnostics } };
  const actions = await client.request('textDocument/codeAction', params);
  expect(actions.map(({ command }) => command?.command)).toContain('mulscope.selectLibrary');
});
