import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver/node';
import { handler } from '../handler';
import { hoverBlocks } from '../hover-blocks';
import { render } from '../markup';
import type { Session } from '../session';
import { positionOf, rangeOf } from '../uris';

export function provideHover(session: Session): void {
  const { connection, client, workspace, uris } = session;
  const kind = client.textDocument?.hover?.contentFormat?.[0] ?? MarkupKind.PlainText;
  connection.onHover(
    handler(session, ({ textDocument, position }: HoverParams): Hover | null => {
      const description = workspace.describe(uris.pathOf(textDocument.uri), positionOf(position));
      if (!description) return null;
      const place = description.kind === 'operator' ? description.covers : description.place;
      return { contents: render(hoverBlocks(description), kind), range: rangeOf(place) };
    }),
  );
}
