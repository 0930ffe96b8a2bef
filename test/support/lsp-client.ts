import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

export const FULL_CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } },
      isPreferredSupport: true,
    },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
  },
};

/** For tests of figures, whose small modules are no multipliers. */
export const EVERY_MODULE = { scope: 'all' };

// Loaded into each thread of the server before its own code, to answer `memory()`.
const MEMORY_REPORTER = `data:text/javascript,${encodeURIComponent(`
  const channel = new BroadcastChannel('memory');
  const own = () => (gc(), gc(), process.memoryUsage());
  let others = [];
  channel.onmessage = ({ data }) => (data ? others.push(data) : channel.postMessage(own()));
  channel.unref();
  process.on('message', () => {
    others = [];
    channel.postMessage(null);
    setTimeout(() => process.send([own(), ...others]), 2000);
  });`)}`;

function positionAt(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** `//- /path` starts a file, and `$0` marks the cursor. Text with no heading is /main.v. */
function writeFixture(root, fixture) {
  const parts = (fixture.includes('//- ') ? fixture : `//- /main.v\n${fixture}`).split(
    /^\s*\/\/- \/(.+)\n/m,
  );
  let cursor;
  for (let at = 1; at < parts.length; at += 2) {
    const [file, text] = [parts[at], parts[at + 1]];
    if (text.includes('$0')) cursor = { file, position: positionAt(text, text.indexOf('$0')) };
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text.replace('$0', ''));
  }
  return cursor;
}

/** Plays the editor to a real server process. Files are named from the root, or `untitled:…`. */
class LspClient {
  diagnostics = new Map();
  /** Every message from the server, as `{ method, params }`. */
  received = [];
  settings = {};
  /** How it answers the server's requests, by method. The others get null. */
  answers = { 'workspace/configuration': () => [{ ...this.standingSettings, ...this.settings }] };
  #events = new EventEmitter();
  #documents = new Map();

  constructor(root, server, measured) {
    this.root = root;
    const flags = measured ? ['--expose-gc', '--import', MEMORY_REPORTER] : [];
    this.process = spawn(process.execPath, [...flags, server, '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit', ...(measured ? ['ipc'] : [])],
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    const receive = (method, params) => {
      if (method === 'textDocument/publishDiagnostics')
        this.diagnostics.set(params.uri, params.diagnostics);
      this.received.push({ method, params });
      this.#events.emit('message');
      return this.answers[method]?.(params) ?? null;
    };
    this.connection.onRequest(receive);
    this.connection.onNotification(receive);
    this.connection.onUnhandledProgress((params) => receive('$/progress', params));
    this.connection.listen();
  }

  uri = (file) => (file.startsWith('untitled:') ? file : pathToFileURL(join(this.root, file)).href);
  request = (...args) => this.connection.sendRequest(...args);
  notify = (...args) => this.connection.sendNotification(...args);
  all = (method) =>
    this.received.filter((message) => message.method === method).map(({ params }) => params);
  codes = (file) => (this.diagnostics.get(this.uri(file)) ?? []).map(({ code }) => code);

  /** Tries `condition` after each message until it holds. */
  async until(condition) {
    const signal = AbortSignal.timeout(30_000);
    while (!condition()) await once(this.#events, 'message', { signal });
  }

  open(file, text = readFileSync(join(this.root, file), 'utf8')) {
    this.#documents.set(file, { text, version: 1 });
    const textDocument = { uri: this.uri(file), languageId: 'verilog', version: 1, text };
    return this.notify('textDocument/didOpen', { textDocument });
  }

  /** Types `to` over the first `from`. */
  replace(file, from, to) {
    const document = this.#documents.get(file);
    const { text } = document;
    const start = text.indexOf(from);
    if (start < 0) throw new Error(`${file} has no "${from}".`);
    const end = start + from.length;
    document.text = text.slice(0, start) + to + text.slice(end);
    return this.notify('textDocument/didChange', {
      textDocument: { uri: this.uri(file), version: ++document.version },
      contentChanges: [
        { range: { start: positionAt(text, start), end: positionAt(text, end) }, text: to },
      ],
    });
  }

  save(file) {
    writeFileSync(join(this.root, file), this.#documents.get(file).text);
    return this.notify('textDocument/didSave', { textDocument: { uri: this.uri(file) } });
  }

  /** Lines count from 0. */
  inlayHints(file, firstLine = 0, lastLine = 1e6) {
    const [start, end] = [firstLine, lastLine].map((line) => ({ line, character: 0 }));
    const params = { textDocument: { uri: this.uri(file) }, range: { start, end } };
    return this.request('textDocument/inlayHint', params);
  }

  /** For each thread, in bytes, after a full collection. The client must have been started as `measured`. */
  async memory() {
    this.process.send('memory');
    return (await once(this.process, 'message'))[0];
  }

  close(file) {
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  async hover({ file, position } = this.cursor) {
    const params = { textDocument: { uri: this.uri(file) }, position };
    return (await this.request('textDocument/hover', params))?.contents.value;
  }

  async lenses(file) {
    const listed = await this.request('textDocument/codeLens', {
      textDocument: { uri: this.uri(file) },
    });
    const resolved = await Promise.all(
      listed.map((lens) => this.request('codeLens/resolve', lens)),
    );
    return resolved.map(({ command }) => command);
  }

  /** Lines count from 0. */
  actions(file, line, context = {}) {
    const position = { line, character: 0 };
    return this.request('textDocument/codeAction', {
      textDocument: { uri: this.uri(file) },
      range: { start: position, end: position },
      context: { diagnostics: [], ...context },
    });
  }

  /** Runs the server's command `mulscope.NAME`. */
  execute(name, ...passed) {
    const params = { command: `mulscope.${name}`, arguments: passed };
    return this.request('workspace/executeCommand', params);
  }

  async titles(file) {
    return (await this.lenses(file)).map(({ title }) => title);
  }

  async stop() {
    await this.request('shutdown');
    await Promise.all([once(this.process, 'exit'), this.notify('exit')]);
    this.connection.dispose();
    if (this.temporary) rmSync(this.root, { recursive: true });
  }
}

/**
 * Starts the bundled `server` on the folder `root`, or on a `fixture` in a temporary one. Unless told
 * otherwise, the client has the commands itself, as VS Code does.
 */
export async function startClient({
  server,
  root,
  fixture,
  lone,
  measured,
  settings = {},
  capabilities = FULL_CAPABILITIES,
  hasCommands = true,
  showsDocuments,
}) {
  const client = new LspClient(
    root ?? mkdtempSync(join(tmpdir(), 'mulscope lsp 乘-')),
    server,
    measured,
  );
  client.temporary = !root;
  client.standingSettings = settings;
  if (fixture) client.cursor = writeFixture(client.root, fixture);
  const l10nBundle = fixture?.includes('//- /l10n.json')
    ? join(client.root, 'l10n.json')
    : undefined;
  client.server = await client.request('initialize', {
    processId: process.pid,
    rootUri: lone ? null : client.uri(''),
    capabilities,
    initializationOptions:
      hasCommands || l10nBundle || showsDocuments
        ? { l10nBundle, hasCommands, showsDocuments }
        : null,
  });
  await client.notify('initialized', {});
  return client;
}
