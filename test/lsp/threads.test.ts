// These compare the order of answers, never their times.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { FULL_CAPABILITIES } from '../support/lsp-client';
import { HALF, PROJECT } from '../support/lsp-designs';
import { serverForEachTest } from '../support/lsp-server';
import { hasher } from '../support/other-rtl';

/** Its name has it analyzed, which takes many seconds. */
const SLOW = `//- /slow.v\n${hasher('slow_multiplier', 150)}`;

const startServer = serverForEachTest();

describe('while a design is elaborated', () => {
  async function busyClient(options = {}) {
    const client = await startServer({ fixture: SLOW + PROJECT, ...options });
    await client.open('slow.v');
    const state = { isAnswered: false };
    const hints = client.inlayHints('slow.v').catch((error) => error);
    void hints.then(() => (state.isAnswered = true));
    return { client, hints, state };
  }

  test('navigation answers, and a hover gives the declaration', async () => {
    const { client, state } = await busyClient();
    const at = {
      textDocument: { uri: client.uri('slow.v') },
      position: { line: 2, character: 16 },
    };
    await expect
      .poll(() => client.hover({ file: 'slow.v', position: at.position }))
      .toMatch(/input \\\[47\\:0\\\][^]*being worked out/);
    expect(await client.request('textDocument/definition', at)).toHaveLength(1);
    const context = { includeDeclaration: true };
    expect(await client.request('textDocument/references', { ...at, context })).toHaveLength(2);
    expect(await client.request('textDocument/documentSymbol', at)).not.toEqual([]);
    expect(await client.request('workspace/symbol', { query: 'half' })).toHaveLength(1);
    await client.request('textDocument/completion', at);
    expect(state.isAnswered).toBe(false);
  });

  test('an edit ends the work that it outdates', async () => {
    const { client, hints } = await busyClient();
    await client.hover({ file: 'slow.v', position: { line: 0, character: 8 } });
    await client.replace('slow.v', 'i < 150', 'i < 0');
    expect((await hints).code).toBe(LSPErrorCodes.ContentModified);
    expect(await client.inlayHints('slow.v')).not.toEqual([]);
  });

  test('progress shows, names the module, and ends', async () => {
    const capabilities = { ...FULL_CAPABILITIES, window: { workDoneProgress: true } };
    const client = await startServer({ fixture: SLOW, capabilities });
    const progress = () => client.all('$/progress').map(({ value }) => value);
    await client.open('slow.v');
    await client.until(() => progress().length > 0);
    expect(progress()[0]).toMatchObject({ kind: 'begin', message: 'slow_multiplier' });
    await client.close('slow.v');
    await client.until(() => progress().at(-1).kind === 'end');
  });
});

test('each capability is registered once', async () => {
  const client = await startServer({ fixture: PROJECT });
  await client.open('mul.v');
  await client.until(() => client.all('mulscope/analysed').length > 0);
  const registered = client
    .all('client/registerCapability')
    .flatMap(({ registrations }) => registrations);
  expect(registered.map(({ method }) => method).sort()).toEqual([
    'workspace/didChangeConfiguration',
    'workspace/didChangeWatchedFiles',
  ]);
  expect(client.all('workspace/configuration')).toHaveLength(1);
});

describe('without a file watcher', () => {
  const breakPart = (client) => writeFileSync(join(client.root, 'half.v'), HALF.replace('^', '|'));

  test('a part that is broken on disk takes the tick from the next lens and hover', async () => {
    const client = await startServer({ fixture: PROJECT, capabilities: {} });
    const hover = () => client.hover({ file: 'mul.v', position: { line: 0, character: 8 } });
    await client.open('mul.v');
    expect((await client.titles('mul.v'))[0]).toContain('✓ proved');
    expect(await hover()).toContain('✓ proved');
    breakPart(client);
    expect(await hover()).not.toContain('proved');
    expect((await client.titles('mul.v'))[0]).toContain('✗ mismatch');
  });

  test('Verify sees a neighbour that has come to define a part', async () => {
    const fixture = `${PROJECT.replace('/half.v', '/far/half.v')}//- /near.v\n// nothing yet`;
    const client = await startServer({ fixture });
    const check = () =>
      client.request('mulscope/check', { uri: client.uri('mul.v'), module: 'mul', method: 'auto' });
    await client.open('mul.v');
    expect((await check()).verdict).toBe('proved');
    writeFileSync(join(client.root, 'near.v'), HALF.replace('^', '|'));
    expect((await check()).verdict).toBe('mismatch');
  });

  test('the mismatch is published though the editor asks for nothing', async () => {
    const client = await startServer({ fixture: PROJECT });
    await client.open('mul.v');
    await expect
      .poll(async () => (await client.titles('mul.v'))[0], { timeout: 30_000 })
      .toContain('✓');
    breakPart(client);
    await client.until(() => client.codes('mul.v').includes('mismatch'));
  });
});
