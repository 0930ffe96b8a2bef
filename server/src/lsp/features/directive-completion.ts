import type { CompletionItem, CompletionParams } from 'vscode-languageserver/node';
import { inOrder, kindFor } from '../completion-items';
import { handler } from '../handler';
import type { Session } from '../session';
import { positionOf, rangeOf } from '../uris';

function inDirective(
  { workspace, uris, client }: Session,
  { textDocument, position }: CompletionParams,
): CompletionItem[] {
  return workspace
    .completions(uris.pathOf(textDocument.uri), positionOf(position))
    .map(({ kind, text, detail, place }, index) => ({
      label: text.trimEnd(),
      kind: kindFor(client, kind),
      detail,
      sortText: inOrder(index),
      textEdit: { range: rangeOf(place), newText: text },
    }));
}

/** The widths of ports come from elaboration, so this is apart from the completion of code. */
export function provideDirectiveCompletion(session: Session): void {
  session.connection.onCompletion(
    handler(session, (params: CompletionParams) =>
      session.interrupts.allow(() => inDirective(session, params)),
    ),
  );
}
