import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver/node';
import { handler } from '../handler';
import { knownKind } from '../kinds';
import type { Session } from '../session';
import { positionOf, rangeOf } from '../uris';

const kinds = {
  keyword: CompletionItemKind.Keyword,
  module: CompletionItemKind.Module,
  port: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Constant,
};

function kindFor(
  { textDocument }: Session['client'],
  kind: keyof typeof kinds,
): CompletionItemKind {
  const announced = textDocument?.completion?.completionItemKind;
  return knownKind<CompletionItemKind>(kinds[kind], CompletionItemKind.Value, announced);
}

const inOrder = (index: number): string => String(index).padStart(6, '0');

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

function inCode(
  { workspace, uris, client }: Session,
  { textDocument, position }: CompletionParams,
): CompletionList {
  const hasSnippets = client.textDocument?.completion?.completionItem?.snippetSupport;
  const { items, isIncomplete } = workspace.navigation.suggestions(
    uris.pathOf(textDocument.uri),
    positionOf(position),
  );
  return {
    isIncomplete,
    items: items.map(({ kind, name, detail, place, filter, snippet, text }, index) => ({
      label: name,
      kind: kindFor(client, kind),
      detail,
      filterText: filter,
      sortText: inOrder(index),
      insertTextFormat: hasSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range: rangeOf(place), newText: hasSnippets ? snippet : text },
    })),
  };
}

export function provideCompletion(session: Session): void {
  session.connection.onCompletion(
    handler(session, (params: CompletionParams): CompletionItem[] | CompletionList => {
      const items = inDirective(session, params);
      // The other triggers are the directives': in code, a list after `(` would take the next Enter.
      const isWanted = (params.context?.triggerCharacter ?? '.') === '.';
      if (items.length > 0 || !isWanted || !session.isOn('navigation.enabled')) return items;
      const list = inCode(session, params);
      return list.items.length > 0 || list.isIncomplete ? list : [];
    }),
  );
}
