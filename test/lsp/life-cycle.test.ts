import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection, ErrorCodes } from 'vscode-languageserver/node';

const textDocument = {
  uri: 'untitled:a',
  languageId: 'verilog',
  version: 1,
  text: 'module m(input a); endmodule',
};

function start() {
  const server = spawn(process.execPath, ['dist/cli.js', 'lsp', '--stdio']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  onTestFinished(() => void server.kill());
  const ask = (...args) => connection.sendRequest(...args).catch(({ code }) => code);
  return {
    ask,
    open: () => connection.sendNotification('textDocument/didOpen', { textDocument }),
    outline: () => ask('textDocument/documentSymbol', { textDocument }),
    lenses: () => ask('textDocument/codeLens', { textDocument }),
    initialize: () => ask('initialize', { processId: null, rootUri: null, capabilities: {} }),
    exit: async () =>
      (await Promise.all([once(server, 'exit'), connection.sendNotification('exit')]))[0][0],
  };
}

test('before initialize, requests fail and notifications are dropped', async () => {
  const server = start();
  await server.open();
  for (const answer of [server.outline(), server.lenses(), server.ask('shutdown')])
    expect(await answer).toBe(ErrorCodes.ServerNotInitialized);
  expect(await server.initialize()).toHaveProperty('capabilities');
  expect(await server.outline()).toEqual([]);
  expect(await server.initialize()).toBe(ErrorCodes.InvalidRequest);
  expect(await server.ask('mulscope/nonesuch', {})).toBe(ErrorCodes.MethodNotFound);
  expect(await server.exit()).toBe(1);
});

test('after shutdown, requests fail and exit gives 0', async () => {
  const server = start();
  await server.initialize();
  await server.open();
  expect(await server.outline()).not.toEqual([]);
  expect(await server.ask('shutdown')).toBeNull();
  for (const answer of [server.outline(), server.lenses(), server.ask('shutdown')])
    expect(await answer).toBe(ErrorCodes.InvalidRequest);
  expect(await server.exit()).toBe(0);
});
