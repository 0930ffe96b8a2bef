import { html } from '../../panel/page/dom';
import { remember, recall } from './state';

type Focusable = HTMLElement | SVGElement;

const MOVES: Readonly<Partial<Record<string, number>>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/** Makes the items one tab stop: the arrow keys walk along them, and Enter or Space clicks one. */
export function rove(items: readonly Focusable[], onFocus?: (item: Focusable) => void): void {
  let tabStop = items.at(0);
  items.forEach((item: Focusable & GlobalEventHandlers, index) => {
    item.tabIndex = item === tabStop ? 0 : -1;
    item.onfocus = () => {
      if (tabStop) tabStop.tabIndex = -1;
      tabStop = item;
      item.tabIndex = 0;
    };
    item.onkeydown = (event) => {
      if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
      const move = MOVES[event.key];
      if (move !== undefined) {
        const next = items[Math.min(Math.max(index + move, 0), items.length - 1)];
        next.focus({ preventScroll: onFocus !== undefined });
        onFocus?.(next);
      } else if (event.key === 'Enter' || event.key === ' ')
        item.dispatchEvent(new MouseEvent('click', { bubbles: true }));
      else return;
      event.preventDefault();
    };
  });
}

export function button(text: string, onClick: () => void, label = text): HTMLElement {
  const made = html('button', { title: label, 'aria-label': label, 'data-focus': label }, [text]);
  made.addEventListener('click', onClick);
  return made;
}

export function tabs<Id extends string>(
  label: string,
  titles: readonly (readonly [Id, string])[],
  current: Id,
  onChoose: (id: Id) => void,
): HTMLElement {
  const made = titles.map(([id, title]) => {
    const tab = button(title, () => onChoose(id));
    tab.role = 'tab';
    tab.ariaSelected = String(id === current);
    return tab;
  });
  rove(made);
  return html('div', { role: 'tablist', 'aria-label': label }, made);
}

export function scroller(id: string, label: string, children: readonly Node[]): HTMLElement {
  const attributes = {
    class: 'scroller',
    'data-scroll': id,
    role: 'tabpanel',
    'aria-label': label,
  };
  const pane = html('div', attributes, children);
  pane.addEventListener('scroll', () => {
    if (pane.isConnected) remember({ scroll: { ...recall().scroll, [id]: pane.scrollTop } });
  });
  return pane;
}

/** Redraws, and puts the scroll bars and the focus back. The focus is never taken from the editor. */
export function keepingPlace(redraw: () => void): void {
  const focused = document.hasFocus() && document.activeElement?.getAttribute('data-focus');
  redraw();
  for (const pane of document.querySelectorAll<HTMLElement>('[data-scroll]'))
    pane.scrollTop = recall().scroll?.[pane.dataset.scroll ?? ''] ?? 0;
  if (!focused) return;
  [...document.querySelectorAll<HTMLElement>('[data-focus]')]
    .find(({ dataset }) => dataset.focus === focused)
    ?.focus({ preventScroll: true });
}

export const note = (text: string): HTMLElement => html('p', { class: 'muted' }, [text]);
