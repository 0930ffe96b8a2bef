import * as l10n from '@vscode/l10n';
import type { DesignView } from '../../../../server/src/protocol';
import type { Cursor, PathView } from '../messages';
import { keepingPlace, note } from './controls';
import { PathPane } from './path-pane';
import { start, remember, turnTo, type State } from './state';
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

function update(message: PathView): void {
  const { target } = message;
  if ('error' in message) {
    shown = undefined;
    turnTo(target);
    document.body.replaceChildren(...errorPage(target.module, message.error));
    return;
  }
  const { view, part } = message;
  const text = JSON.stringify([target, view]);
  if (text === shown && !part) return;
  shown = text;
  turnTo(target);
  pane.load(view);
  draw(view, part && { part });
}

start<PathView, Cursor>(() => {
  shown = undefined;
  document.body.replaceChildren(note(l10n.t('Analysing…')));
  return { update, onEvent: (cursor) => shown && pane.follow(cursor) };
});
