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
import type { HierarchyBranch, HierarchyTop, NavigationRequests } from '../../protocol/navigation';
import type { HierarchyNode, OutlineEntry } from '../../workspace';
import { handler } from '../handler';
import { knownKind } from '../kinds';
import type { Session } from '../session';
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

function provideSymbols(session: Session): void {
  const { connection, uris, client } = session;
  const { navigation } = session.workspace;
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
    handler(session, (params: Params) =>
      session.isOn('navigation.enabled') ? answer(params) : null,
    );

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
      navigation
        .symbols(query)
        .map(({ name, kind, place }) => ({
          name,
          kind: kindOf(kind, client.workspace?.symbol ?? {}),
          location: location(place),
        })),
    ),
  );
}

function provideHierarchy(session: Session): void {
  const { connection, uris, multipliers } = session;
  const { navigation } = session.workspace;

  async function top(
    { uri, shown }: NavigationRequests['mulscope/hierarchyTop']['params'],
    signal: AbortSignal,
  ): Promise<HierarchyTop | null> {
    for (const each of session.workspace.designsUsing(uris.pathOf(uri)))
      await multipliers.examine(each, signal);
    const design = navigation.designOf(
      uris.pathOf(uri),
      (candidate) => multipliers.has(candidate),
      shown && session.designOf(shown),
    );
    if (!design) return null;
    const target = { uri: uris.uriOf(design.file), module: design.module };
    return { design: target, node: uris.exportedIn(navigation.top(design)) };
  }

  function below({ design, path, group }: HierarchyBranch): HierarchyNode[] {
    return navigation
      .below(session.designOf(design), path, group)
      .map((node) => uris.exportedIn(node));
  }

  connection.onRequest('mulscope/hierarchyTop', handler(session, top));
  connection.onRequest('mulscope/hierarchyBelow', handler(session, below));
}

export function provideNavigation(session: Session): void {
  provideSymbols(session);
  provideHierarchy(session);
}
