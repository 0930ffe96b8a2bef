import { TextDocument } from 'vscode-languageserver-textdocument';
import { TextDocuments } from 'vscode-languageserver/node';
import { diskReader } from '../../host/file-reader';
import type { Session } from '../session';

const BYTE_ORDER_MARK_BYTES = 3;

/** After an undo, and when the editor reloads a file that another program wrote. */
function isOnDisk(path: string, text: string): boolean {
  const extra = (diskReader.stat(path)?.bytes ?? -1) - Buffer.byteLength(text);
  if (extra !== 0 && extra !== BYTE_ORDER_MARK_BYTES) return false;
  const bytes = diskReader.read(path);
  return !('failure' in bytes) && new TextDecoder().decode(bytes) === text;
}

/** Keeps the engine's buffers equal to the editor's. */
export function followDocuments({
  connection,
  workspace,
  uris,
  openFiles,
  changed,
  analysed,
}: Session): void {
  const { baseline } = workspace.timing;
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => uris.open(document.uri, document.languageId));
  documents.onDidChangeContent(({ document }) => {
    const path = uris.pathOf(document.uri);
    const text = document.getText();
    const isEdit = openFiles.has(path);
    openFiles.set(path, document.version);
    try {
      if (isEdit && isOnDisk(path, text)) baseline.didRevert(path);
      else if (isEdit) baseline.willEdit(path);
    } finally {
      workspace.sources.setBuffer(path, text);
      changed.fire();
    }
  });
  documents.onDidSave(({ document }) => {
    baseline.didSave(uris.pathOf(document.uri));
    analysed.fire();
  });
  documents.onDidClose(({ document }) => {
    const path = uris.pathOf(document.uri);
    const twin = documents.get(uris.twinOf(document.uri) ?? '');
    if (twin) openFiles.set(path, twin.version);
    else openFiles.delete(path);
    baseline.didRevert(path);
    workspace.sources.setBuffer(path, twin?.getText());
    // It may have been saved, and not every editor watches files.
    workspace.sources.changedOnDisk(path);
    uris.close(document.uri);
    changed.fire();
  });
  documents.listen(connection);
}
