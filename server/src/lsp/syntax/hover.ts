import * as l10n from '@vscode/l10n';
import {
  HoverRequest,
  LSPErrorCodes,
  ResponseError,
  type Hover,
  type HoverParams,
} from 'vscode-languageserver/node';
import { Navigation } from '../../workspace';
import { handler } from '../handler';
import { hoverKind, render } from '../markup';
import type { Peer } from '../peer';
import type { AnalysisThread } from '../threads/analysis-thread';
import { positionOf } from '../uris';

/** How often a waiting hover looks whether the analysis thread is in long work. */
const LOOK_MS = 5;
/** In the netlist that is being worked on, figures are all that a hover is for. */
const NETLIST_PATIENCE_MS = 1500;
const CLOCK_EDGE = /\b(pos|neg)edge\b/;

function declarationHover(peer: Peer, { textDocument, position }: HoverParams): Hover | null {
  const file = peer.uris.pathOf(textDocument.uri);
  const declaration = new Navigation(peer.sources).declaration(file, positionOf(position));
  if (!declaration) return null;
  const blocks = [
    { title: declaration.name, detail: declaration.detail },
    { text: l10n.t('The figures are being worked out. Point here again in a moment.') },
  ];
  return { contents: render(blocks, hoverKind(peer.client)) };
}

/** A hover waits for its figures only while that takes no more than a moment. The work goes on. */
export function provideHoverInTime(peer: Peer, analysis: AnalysisThread): void {
  async function hover(params: HoverParams): Promise<Hover | null> {
    const file = peer.uris.pathOf(params.textDocument.uri);
    const isNetlist = file === peer.lastEdited && !CLOCK_EDGE.test(peer.sources.text(file) ?? '');
    const notBefore = Date.now() + (isNetlist ? NETLIST_PATIENCE_MS : 0);
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => {
      timer = setInterval(() => {
        if (analysis.isBusy && Date.now() >= notBefore) resolve(undefined);
      }, LOOK_MS);
    });
    const full = analysis.request<Hover | null>(HoverRequest.method, params);
    try {
      const answer = await Promise.race([full, late]);
      if (answer !== undefined) return answer;
    } catch (error) {
      if (!(error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified))
        throw error;
    } finally {
      clearInterval(timer);
    }
    return declarationHover(peer, params);
  }
  peer.connection.onHover(handler(peer, hover));
}
