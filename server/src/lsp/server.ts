// The server's thread. It answers what needs only syntax, and passes the rest to the analysis thread.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  InitializeRequest,
  Message,
  ShutdownRequest,
  TextDocumentSyncKind,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { compileGrammar, openSources } from '../host/open-sources';
import { LifeCycle } from './life-cycle';
import { Peer } from './peer';
import { followDocuments } from './sync/documents';
import { folderCapabilities, followFolders } from './sync/folders';
import { followSettings, loadTranslations, SECTION } from './sync/settings';
import { provideCompletion } from './syntax/completion';
import { provideHoverInTime } from './syntax/hover';
import { navigationCapabilities, provideNavigation } from './syntax/navigation';
import { AnalysisThread } from './threads/analysis-thread';
import { tuneForEditing } from './threads/tuning';

/** How long the analysis thread has to clear up, before it is stopped in whatever it does. */
const SHUTDOWN_MS = 500;

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  ...navigationCapabilities,
  completionProvider: { triggerCharacters: ['.', ' ', '(', '{'] },
  ...folderCapabilities,
};

function subscribe(peer: Peer): void {
  const { client } = peer.connection;
  const { didChangeConfiguration, didChangeWatchedFiles } = peer.client.workspace ?? {};
  if (didChangeConfiguration?.dynamicRegistration)
    peer.inBackground(
      client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
  // Data files may have any name, and a folder that is moved or deleted is reported without its files.
  const watchers = [{ globPattern: '**/*' }];
  if (didChangeWatchedFiles?.dynamicRegistration)
    peer.inBackground(client.register(DidChangeWatchedFilesNotification.type, { watchers }));
}

/** Serves one editor, on the transport that the arguments name: `--stdio` or `--node-ipc`. */
export function startServer(): void {
  tuneForEditing();
  const grammar = compileGrammar();
  const analysis = new AnalysisThread(grammar);
  const opening = grammar.then(openSources);
  const lifeCycle = new LifeCycle();
  let peer: Peer | undefined;
  const connection = createConnection({
    messageStrategy: {
      handleMessage(message, next) {
        const admitted = lifeCycle.admit(message);
        if (!admitted) return;
        if (Message.isNotification(admitted)) peer?.inBackground(analysis.notify(admitted));
        return next(admitted);
      },
    },
  });
  lifeCycle.refuseThrough(connection);

  connection.onInitialize(async (params) => {
    const problem = loadTranslations(params);
    if (problem !== undefined) connection.console.warn(problem);
    const own = (peer = new Peer(connection, await opening, params.capabilities));
    own.sources.answerInHaste();
    analysis.speakThrough(own);
    // Only one thread needs to watch the editor's process.
    const inner = await analysis.request<InitializeResult>(InitializeRequest.method, {
      ...params,
      processId: null,
    });
    followDocuments(own);
    provideNavigation(own);
    provideCompletion(own, analysis);
    provideHoverInTime(own, analysis);
    connection.onRequest((method, request, token) => analysis.request(method, request, token));
    connection.onInitialized(() => {
      followSettings(own);
      followFolders(own, params);
      subscribe(own);
    });
    connection.onShutdown(async () => {
      own.close();
      const clearing = analysis.request(ShutdownRequest.method, undefined).catch(() => undefined);
      await Promise.race([clearing, sleep(SHUTDOWN_MS)]);
      await analysis.stop();
    });
    lifeCycle.didInitialize();
    return {
      capabilities: { ...inner.capabilities, ...capabilities },
      serverInfo: { name: 'MulScope' },
    };
  });
  connection.listen();
}
