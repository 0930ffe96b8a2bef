import {
  CompletionItemKind,
  type CompletionItem,
  type CompletionParams,
} from 'vscode-languageserver/node';
import { handler } from '../handler';
import type { Session } from '../session';
import { positionOf, rangeOf } from '../uris';

const kinds = {
  keyword: CompletionItemKind.Keyword,
  port: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Constant,
};

export function provideCompletion(session: Session): void {
  const { connection, workspace, uris } = session;
  connection.onCompletion(
    handler(session, ({ textDocument, position }: CompletionParams): CompletionItem[] =>
      workspace
        .completions(uris.pathOf(textDocument.uri), positionOf(position))
        .map(({ kind, text, detail, place }, index) => ({
          label: text.trimEnd(),
          kind: kinds[kind],
          detail,
          sortText: String(index).padStart(6, '0'),
          textEdit: { range: rangeOf(place), newText: text },
        })),
    ),
  );
}
