import { TextDocument } from 'vscode-languageserver-textdocument';
import { TextDocuments } from 'vscode-languageserver/node';
import type { Session } from '../session';

/** Keeps the engine's buffers equal to the editor's. */
export function followDocuments({
  connection,
  workspace,
  uris,
  openFiles,
  changed,
}: Session): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => uris.open(document.uri, document.languageId));
  documents.onDidChangeContent(({ document }) => {
    const path = uris.pathOf(document.uri);
    openFiles.set(path, document.version);
    workspace.sources.setBuffer(path, document.getText());
    changed.fire();
  });
  documents.onDidClose(({ document }) => {
    const path = uris.pathOf(document.uri);
    openFiles.delete(path);
    workspace.sources.setBuffer(path, undefined);
    // It may have been saved, and not every editor watches files.
    workspace.sources.changedOnDisk(path);
    uris.close(document.uri);
    changed.fire();
  });
  documents.listen(connection);
}
