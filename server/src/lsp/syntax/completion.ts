import {
  CompletionRequest,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver/node';
import { Navigation } from '../../workspace';
import { inOrder, kindFor } from '../completion-items';
import { handler } from '../handler';
import type { Peer } from '../peer';
import type { AnalysisThread } from '../threads/analysis-thread';
import { positionOf, rangeOf } from '../uris';

function inCode(
  { sources, uris, client }: Peer,
  { textDocument, position }: CompletionParams,
): CompletionList {
  const hasSnippets = client.textDocument?.completion?.completionItem?.snippetSupport;
  const { items, isIncomplete } = new Navigation(sources).suggestions(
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

function isInDirective(
  { sources, uris }: Peer,
  { textDocument, position }: CompletionParams,
): boolean {
  const file = uris.pathOf(textDocument.uri);
  const offset = sources.offset(file, positionOf(position));
  const before = sources.text(file)?.slice(Math.max(0, offset - position.character), offset);
  return before?.includes('mulscope:') === true;
}

export function provideCompletion(peer: Peer, analysis: AnalysisThread): void {
  async function complete(params: CompletionParams): Promise<CompletionItem[] | CompletionList> {
    const items = isInDirective(peer, params)
      ? await analysis.request<CompletionItem[]>(CompletionRequest.method, params)
      : [];
    // The other triggers are the directives': in code, a list after `(` would take the next Enter.
    const isWanted = (params.context?.triggerCharacter ?? '.') === '.';
    if (items.length > 0 || !isWanted || !peer.isOn('navigation.enabled')) return items;
    const list = inCode(peer, params);
    return list.items.length > 0 || list.isIncomplete ? list : [];
  }
  peer.connection.onCompletion(handler(peer, complete));
}
