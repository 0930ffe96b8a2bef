import {
  DecorationRangeBehavior,
  OverviewRulerLane,
  Range,
  ThemeColor,
  Uri,
  window,
  type DecorationRenderOptions,
  type ExtensionContext,
  type TextEditor,
} from 'vscode';
import type { Server } from '../common/server';
import { coalesced, isServed } from '../common/updates';

/** A gutter icon is an image and cannot take a theme colour: these are the defaults of mulscope.criticalPath. */
const COLOURS = { dark: '#f0883e', light: '#c2500a' };

function gutterBar(isTied: boolean): DecorationRenderOptions {
  const icon = (colour: string): { gutterIconPath: Uri } => {
    const stroke = isTied ? 'stroke-width="2" stroke-dasharray="2 2"' : 'stroke-width="4"';
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><path d="M8 1v14" stroke="${colour}" ${stroke}/></svg>`;
    return { gutterIconPath: Uri.parse(`data:image/svg+xml;base64,${btoa(svg)}`) };
  };
  return {
    dark: icon(COLOURS.dark),
    light: icon(COLOURS.light),
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
  };
}

/** Marks the critical path in the gutter and the overview ruler of each visible editor. */
export function showCriticalLines(server: Server): ExtensionContext['subscriptions'] {
  const onPath = window.createTextEditorDecorationType({
    ...gutterBar(false),
    overviewRulerColor: new ThemeColor('mulscope.criticalPath'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  const tied = window.createTextEditorDecorationType(gutterBar(true));

  async function mark(editor: TextEditor): Promise<void> {
    const { uri, version } = editor.document;
    // The server says why it failed; stale marks would only mislead.
    const lines = isServed(editor)
      ? await server.request('mulscope/criticalLines', { uri: uri.toString() }).catch(() => [])
      : [];
    if (editor.document.version !== version) return;
    for (const type of [onPath, tied]) {
      const own = lines.filter(({ isTied }) => isTied === (type === tied));
      editor.setDecorations(
        type,
        own.map(({ line }) => new Range(line - 1, 0, line - 1, 0)),
      );
    }
  }

  const update = coalesced(async () => {
    await Promise.all(window.visibleTextEditors.map(mark));
  });
  return [
    onPath,
    tied,
    server.on('mulscope/analysed', update),
    window.onDidChangeVisibleTextEditors(update),
  ];
}
