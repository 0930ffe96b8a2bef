import { workspace, type ExtensionContext, type TextDocument } from 'vscode';
import type { Server } from '../common/server';

/** A large library takes a second or two to read, so edits wait for a pause. */
const PAUSE_MS = 400;

/** Tells the server of open library files and their unsaved text. `inUse` may have any name. */
export function followLibraries(
  server: Server,
  inUse: ReadonlySet<string>,
): ExtensionContext['subscriptions'] {
  const pending = new Map<TextDocument, NodeJS.Timeout>();
  const isLibrary = ({ uri }: TextDocument): boolean =>
    uri.scheme === 'file' && (/\.(lib|cells\.json)$/i.test(uri.path) || inUse.has(uri.toString()));

  function send(document: TextDocument, isOpen = true): void {
    if (!isLibrary(document)) return;
    clearTimeout(pending.get(document));
    pending.delete(document);
    const text = isOpen && document.isDirty ? document.getText() : undefined;
    // A server that is down is told of every document when it starts.
    server
      .request('mulscope/libraryDocument', { uri: document.uri.toString(), isOpen, text })
      .catch(() => undefined);
  }

  return [
    server.onDidStart(() => workspace.textDocuments.forEach((document) => send(document))),
    workspace.onDidOpenTextDocument((document) => send(document)),
    workspace.onDidSaveTextDocument((document) => send(document)),
    workspace.onDidCloseTextDocument((document) => send(document, false)),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (!isLibrary(document)) return;
      clearTimeout(pending.get(document));
      pending.set(
        document,
        setTimeout(() => send(document), PAUSE_MS),
      );
    }),
    { dispose: () => pending.forEach((timer) => clearTimeout(timer)) },
  ];
}
