import { readFileSync } from 'node:fs';
import {
  createConnection,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { openWorkspace } from '../host/open-workspace';
import { useTranslations } from '../host/translations';
import type { InitializationOptions } from '../protocol';
import { actionCapabilities, provideActions } from './features/actions';
import { commandCapabilities, provideCommands } from './features/commands';
import { provideComparison } from './features/compare';
import { provideCompletion } from './features/completion';
import { provideDiagnostics } from './features/diagnostics';
import { followDocuments } from './features/documents';
import { followFolders } from './features/folders';
import { provideGenerator } from './features/generator';
import { provideHover } from './features/hover';
import { provideInlayHints } from './features/inlay-hints';
import { provideLenses } from './features/lenses';
import { provideLibrary } from './features/library';
import { provideNavigation, navigationCapabilities } from './features/navigation';
import { providePower } from './features/power';
import { provideRequests } from './features/requests';
import { followSettings } from './features/settings';
import { provideSimulation } from './features/simulation';
import { provideTiming } from './features/timing';
import { provideViews } from './features/views';
import { Session } from './session';

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  ...navigationCapabilities,
  hoverProvider: true,
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: ['.', ' ', '(', '{'] },
  codeLensProvider: { resolveProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function loadTranslations(connection: Connection, options?: InitializationOptions | null): void {
  if (!options?.l10nBundle) return;
  try {
    useTranslations(readFileSync(options.l10nBundle, 'utf8'));
  } catch (error) {
    connection.console.warn(`Cannot read ${options.l10nBundle}: ${String(error)}`);
  }
}

/** Serves one editor, on the transport that the arguments name: `--stdio` or `--node-ipc`. */
export function startServer(): void {
  const connection = createConnection();
  connection.onInitialize(async (params) => {
    loadTranslations(connection, params.initializationOptions as InitializationOptions | undefined);
    const session = new Session(connection, await openWorkspace(), params.capabilities);
    followDocuments(session);
    provideDiagnostics(session);
    provideActions(session, params);
    provideCommands(session, params);
    provideCompletion(session);
    provideHover(session);
    provideLenses(session);
    provideLibrary(session);
    provideInlayHints(session);
    provideTiming(session);
    provideRequests(session);
    provideGenerator(session);
    provideNavigation(session);
    provideSimulation(session);
    provideComparison(session);
    providePower(session);
    provideViews(session);
    connection.onInitialized(() => {
      followSettings(session);
      followFolders(session, params);
    });
    connection.onShutdown(() => session.close());
    return {
      capabilities: {
        ...capabilities,
        ...actionCapabilities(params),
        ...commandCapabilities(params),
      },
      serverInfo: { name: 'MulScope' },
    };
  });
  connection.listen();
}
