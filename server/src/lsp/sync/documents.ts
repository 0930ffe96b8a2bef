import { TextDocument } from 'vscode-languageserver-textdocument';
import { TextDocuments } from 'vscode-languageserver/node';
import type { Peer } from '../peer';

/** `willEdit` is called before the sources get the new text. */
export interface DocumentHooks {
  willEdit?(path: string, text: string): void;
  didSave?(path: string): void;
  didOpenOrClose?(path: string): void;
}

/** Keeps the engine's buffers equal to the editor's. */
export function followDocuments(peer: Peer, hooks: DocumentHooks = {}): void {
  const { connection, sources, uris, openFiles, changed } = peer;
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => uris.open(document.uri, document.languageId));
  documents.onDidChangeContent(({ document }) => {
    const path = uris.pathOf(document.uri);
    const text = document.getText();
    const isEdit = openFiles.has(path);
    openFiles.set(path, document.version);
    peer.lastEdited = path;
    try {
      if (isEdit) hooks.willEdit?.(path, text);
    } finally {
      sources.setBuffer(path, text);
      if (!isEdit) hooks.didOpenOrClose?.(path);
      changed.fire();
    }
  });
  documents.onDidSave(({ document }) => hooks.didSave?.(uris.pathOf(document.uri)));
  documents.onDidClose(({ document }) => {
    const path = uris.pathOf(document.uri);
    const twin = documents.get(uris.twinOf(document.uri) ?? '');
    if (twin) openFiles.set(path, twin.version);
    else openFiles.delete(path);
    sources.setBuffer(path, twin?.getText());
    // It may have been saved, and not every editor watches files.
    sources.changedOnDisk(path);
    hooks.didOpenOrClose?.(path);
    uris.close(document.uri);
    changed.fire();
  });
  documents.listen(connection);
}
