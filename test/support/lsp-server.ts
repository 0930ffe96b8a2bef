import { afterEach, expect } from 'vitest';
import { startClient } from './lsp-client';

/** Gives a way to start a server, which is stopped after the test and must have logged nothing. */
export function serverForEachTest() {
  let client;
  afterEach(async () => {
    await client.stop();
    expect(client.all('window/logMessage')).toEqual([]);
  });
  return async (options) => (client = await startClient({ server: 'dist/server.js', ...options }));
}
