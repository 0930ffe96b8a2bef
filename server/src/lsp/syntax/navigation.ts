import {
  SymbolKind,
  type DefinitionParams,
  type DocumentSymbol,
  type DocumentSymbolParams,
  type Location,
  type ReferenceParams,
  type ServerCapabilities,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver/node';
import type { Place } from '../../common/place';
import { Navigation, type OutlineEntry } from '../../workspace';
import { handler } from '../handler';
import { knownKind } from '../kinds';
import type { Peer } from '../peer';
import { positionOf, rangeOf } from '../uris';

export const navigationCapabilities: ServerCapabilities = {
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: { label: 'MulScope' },
  workspaceSymbolProvider: true,
};

const kinds: Record<OutlineEntry['kind'], SymbolKind> = {
  module: SymbolKind.Module,
  port: SymbolKind.Interface,
  net: SymbolKind.Variable,
  parameter: SymbolKind.Constant,
  type: SymbolKind.TypeParameter,
  function: SymbolKind.Function,
  instance: SymbolKind.Field,
  block: SymbolKind.Namespace,
  macro: SymbolKind.Constant,
};

export function provideNavigation(peer: Peer): void {
  const { connection, uris, client } = peer;
  const navigation = new Navigation(peer.sources);
  const location = (place: Place): Location => ({
    uri: uris.uriOf(place.file),
    range: rangeOf(place),
  });
  const kindOf = (
    kind: OutlineEntry['kind'],
    announced = client.textDocument?.documentSymbol,
  ): SymbolKind => knownKind<SymbolKind>(kinds[kind], SymbolKind.Class, announced?.symbolKind);
  const documentSymbol = ({
    name,
    kind,
    detail,
    place,
    whole,
    children,
  }: OutlineEntry): DocumentSymbol => ({
    name,
    kind: kindOf(kind),
    detail,
    range: rangeOf(whole),
    selectionRange: rangeOf(place),
    children: children.map(documentSymbol),
  });
  const ifOn = <Params, Result>(
    answer: (params: Params) => Result,
  ): ReturnType<typeof handler<Params, Result | null>> =>
    handler(peer, (params: Params) => (peer.isOn('navigation.enabled') ? answer(params) : null));

  connection.onDefinition(
    ifOn(({ textDocument, position }: DefinitionParams) =>
      navigation.definitions(uris.pathOf(textDocument.uri), positionOf(position)).map(location),
    ),
  );
  connection.onReferences(
    ifOn(({ textDocument, position, context }: ReferenceParams) =>
      navigation
        .references(uris.pathOf(textDocument.uri), positionOf(position), context.includeDeclaration)
        .map(location),
    ),
  );
  connection.onDocumentSymbol(
    ifOn(({ textDocument }: DocumentSymbolParams) => {
      const entries = navigation.outline(uris.pathOf(textDocument.uri));
      if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
        return entries.map(documentSymbol);
      for (const { children } of entries) for (const child of children) entries.push(child);
      return entries.map(({ name, kind, whole }) => ({
        name,
        kind: kindOf(kind),
        location: location(whole),
      }));
    }),
  );
  connection.onWorkspaceSymbol(
    ifOn(({ query }: WorkspaceSymbolParams) =>
      navigation.symbols(query).map(({ name, kind, place }) => ({
        name,
        kind: kindOf(kind, client.workspace?.symbol ?? {}),
        location: location(place),
      })),
    ),
  );
}
