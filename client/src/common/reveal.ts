import { Range, Uri, ViewColumn, window } from 'vscode';
import type { Place } from '../../../server/src/protocol';

/** Selects a place in the source, in an editor group other than the one to keep in sight. */
export async function reveal(place: Place, keepInSight: ViewColumn | undefined): Promise<void> {
  const uri = Uri.parse(place.file);
  const editors = window.visibleTextEditors;
  const editor =
    editors.find(({ document }) => document.uri.toString() === uri.toString()) ?? editors.at(0);
  const otherColumn = keepInSight === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  await window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? otherColumn,
    selection: new Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1),
  });
}
