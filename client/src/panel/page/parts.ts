import { html } from './dom';

const SIGNS = { pass: '✓', fail: '✗', note: 'ⓘ' };

export function button(label: string, onClick: () => void, style = 'secondary'): HTMLButtonElement {
  const element = html('button', { type: 'button', class: style }, [label]);
  element.addEventListener('click', onClick);
  return element;
}

export function section(id: string, title: string, children: readonly Node[]): HTMLElement {
  return html('section', { id, 'aria-labelledby': `${id}-title` }, [
    html('h2', { id: `${id}-title` }, [title]),
    ...children,
  ]);
}

/** A sign and words carry the level, as well as colour. */
export function headline(level: keyof typeof SIGNS, title: string): HTMLElement {
  return html('p', { class: `headline ${level}` }, [
    html('span', { class: 'sign', 'aria-hidden': 'true' }, [SIGNS[level]]),
    html('span', {}, [title]),
  ]);
}

export function note(text: string): HTMLElement {
  return html('p', { class: 'note-text' }, [text]);
}

export function headerRow(titles: readonly string[]): HTMLElement {
  const cells = titles.map((title) => (title ? html('th', { scope: 'col' }, [title]) : html('td')));
  return html('thead', {}, [html('tr', {}, cells)]);
}

/** Redraws an element only when its data changes, so that focus, selection and announcements hold still. */
export function redrawer<Data>(
  element: HTMLElement,
  draw: (data: Data) => readonly Node[],
): (data: Data) => void {
  let drawn: string | undefined;
  return (data) => {
    const key = JSON.stringify([data]);
    if (key !== drawn) element.replaceChildren(...draw(data));
    drawn = key;
  };
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  return html('label', {}, [html('span', { class: 'note-text' }, [text]), control]);
}
