import * as l10n from '@vscode/l10n';
import type { DesignView } from '../../../../server/src/protocol';
import type { ToWebview } from '../messages';
import { keepingPlace, note } from './controls';
import { PathPane } from './path-pane';
import { post, remember, turnTo, type State } from './state';
import { designPage, errorPage } from './views';
import './style.css';
import './schematic.css';

const pane = new PathPane();
/** The last view, as text. Most analyses change nothing here, and a redraw would end a drag. */
let shown: string | undefined;

function draw(view: DesignView, change: State = {}): void {
  remember(change);
  keepingPlace(() => {
    document.body.replaceChildren(...designPage(view, pane, (next) => draw(view, next)));
    pane.draw();
  });
}

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  switch (data.kind) {
    case 'translations':
      document.documentElement.lang = data.language;
      l10n.config({ contents: data.bundle });
      shown = undefined;
      document.body.replaceChildren(note(l10n.t('Analysing…')));
      break;
    case 'view': {
      const { subject, view, part } = data;
      const text = JSON.stringify([subject, view]);
      if (text === shown && !part) break;
      shown = text;
      turnTo(subject);
      pane.load(view);
      draw(view, part && { part });
      break;
    }
    case 'error':
      shown = undefined;
      turnTo(data.subject);
      document.body.replaceChildren(...errorPage(data.subject.module, data.message));
      break;
    case 'cursor':
      if (shown) pane.follow(data.cursor);
      break;
  }
});
post({ kind: 'ready' });
