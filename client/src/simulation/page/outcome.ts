import * as l10n from '@vscode/l10n';
import type { Failure } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { headerRow, headline, note } from '../../panel/page/parts';
import type { Outcome } from '../messages';
import { assignments } from '../values';
import { post } from './host';

export function outcomeView({ level, title, details, figures }: Outcome): Node[] {
  const rows = figures?.map(({ name, value }) =>
    html('tr', {}, [html('th', { scope: 'row' }, [name]), html('td', {}, [value])]),
  );
  return [
    headline(level, title),
    ...details.map(note),
    ...(rows ? [html('table', { class: 'numbers figures' }, [html('tbody', {}, rows)])] : []),
  ];
}

function failureRow({ inputs, actual, expected, line, earlier }: Failure): HTMLElement {
  // A line breaks between operands, never inside one.
  const operands = assignments(inputs)
    .split(/(?<=,) /)
    .flatMap((text, index) => [index > 0 ? ' ' : '', html('span', {}, [text])]);
  const load = html(
    'button',
    { type: 'button', class: 'link', title: l10n.t('Load this vector') },
    operands,
  );
  const row = html('tr', {}, [
    ...(line === undefined ? [] : [html('td', {}, [String(line)])]),
    html('th', { scope: 'row' }, [load]),
    html('td', {}, [actual]),
    html('td', {}, [expected]),
  ]);
  row.addEventListener('click', () => post({ kind: 'load', values: inputs, earlier }));
  return row;
}

/** The list is one stop for Tab; the arrow keys move within it. */
function roam(body: HTMLElement): void {
  const buttons = [...body.querySelectorAll('button')];
  const stopAt = (stop: EventTarget | null): void =>
    buttons.forEach((other) => (other.tabIndex = other === stop ? 0 : -1));
  stopAt(buttons[0]);
  body.addEventListener('focusin', ({ target }) => stopAt(target));
  body.addEventListener('keydown', (event) => {
    const at = buttons.findIndex((other) => other === event.target);
    const moves: Partial<Record<string, number>> = {
      ArrowUp: at - 1,
      ArrowDown: at + 1,
      Home: 0,
      End: -1,
    };
    const next = moves[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next % buttons.length)?.focus();
  });
}

export function failuresView(failures: readonly Failure[]): Node[] {
  if (failures.length === 0) return [];
  const titles = [l10n.t('Inputs'), l10n.t('Design'), l10n.t('Expected')];
  const body = html('tbody', {}, failures.map(failureRow));
  roam(body);
  return [
    html('table', { class: 'numbers failures' }, [
      html('caption', {}, [l10n.t('Vectors that fail. Choose one to load it.')]),
      headerRow(failures[0].line === undefined ? titles : [l10n.t('Line'), ...titles]),
      body,
    ]),
  ];
}
