// The entry of the analysis thread, which has every feature that needs more than syntax.
import { parentPort, workerData } from 'node:worker_threads';
import {
  createConnection,
  Message,
  PortMessageReader,
  PortMessageWriter,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { openWorkspace } from '../host/open-workspace';
import { actionCapabilities, provideActions } from './features/actions';
import { commandCapabilities, provideCommands } from './features/commands';
import { provideComparison } from './features/compare';
import { provideDiagnostics } from './features/diagnostics';
import { provideDirectiveCompletion } from './features/directive-completion';
import { provideGenerator } from './features/generator';
import { provideHierarchy } from './features/hierarchy';
import { provideHover } from './features/hover';
import { provideInlayHints } from './features/inlay-hints';
import { provideLenses } from './features/lenses';
import { provideLibrary } from './features/library';
import { providePower } from './features/power';
import { provideRequests } from './features/requests';
import { provideSimulation } from './features/simulation';
import { provideTiming } from './features/timing';
import { provideViews } from './features/views';
import { Session } from './session';
import { applySettings, documentHooks } from './sync/analysis';
import { followDocuments } from './sync/documents';
import { folderCapabilities, followFolders } from './sync/folders';
import { followSettings, loadTranslations } from './sync/settings';
import type { AnalysisData } from './threads/analysis-thread';
import { resourceLimits } from './threads/tuning';
import { Interrupts } from './threads/signals';

const capabilities: ServerCapabilities = {
  // Without these, the library would register for changes of the folders a second time.
  ...folderCapabilities,
  hoverProvider: true,
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: true },
};

const { port, signals } = workerData as AnalysisData;
const interrupts = new Interrupts(signals);
const opening = new Promise<WebAssembly.Module>((resolve) =>
  parentPort?.once('message', resolve),
).then((grammar) => openWorkspace(grammar, { resourceLimits }));
const connection = createConnection(new PortMessageReader(port), new PortMessageWriter(port), {
  messageStrategy: {
    handleMessage(message, next) {
      if (Message.isNotification(message)) interrupts.didReceive(message.method);
      return next(message);
    },
  },
});

connection.onInitialize(async (params) => {
  loadTranslations(params);
  const session = new Session(connection, await opening, params.capabilities, interrupts);
  followDocuments(session, documentHooks(session));
  provideDiagnostics(session);
  provideActions(session, params);
  provideCommands(session, params);
  provideDirectiveCompletion(session);
  provideHover(session);
  provideLenses(session, params);
  provideLibrary(session);
  provideInlayHints(session);
  provideTiming(session);
  provideRequests(session);
  provideGenerator(session);
  provideHierarchy(session);
  provideSimulation(session);
  provideComparison(session);
  providePower(session);
  provideViews(session);
  connection.onInitialized(() => {
    followSettings(session, () => applySettings(session));
    followFolders(session, params);
  });
  connection.onShutdown(() => {
    session.close();
    return session.workspace.dispose();
  });
  return {
    capabilities: {
      ...capabilities,
      ...actionCapabilities(params),
      ...commandCapabilities(params),
    },
  };
});
connection.listen();
