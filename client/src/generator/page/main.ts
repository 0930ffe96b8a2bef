import { html } from '../../panel/page/dom';
import { connect } from '../../panel/page/host';
import { architectureName, figureOf } from '../../panel/page/wording';
import type { FromFront, FrontView } from '../messages';
import { plot } from './plot';
import './style.css';

const DECIMALS = 3;

const { post, start } = connect<FromFront, object>();
const open = (point: number): void => post({ kind: 'open', point });

function table({ front, words }: FrontView): HTMLElement {
  const last = front.points[0].energy === undefined ? words.product : words.energy;
  const titles = [words.delay, words.cost, last, words.encoding, ''];
  const columns = front.points.map(({ delay, cost, energy }) => [
    delay,
    cost,
    energy ?? delay * cost,
  ]);
  const formats = [0, 1, 2].map((at) =>
    figureOf(false, columns.every((row) => Number.isInteger(row[at])) ? 0 : DECIMALS),
  );
  const rows = front.points.map(({ delay, cost, encoding, flags }, index) => {
    const button = html(
      'button',
      {
        'aria-label': `${words.open}: ${words.cost} ${cost}, ${words.delay} ${delay}`,
      },
      [words.open],
    );
    button.addEventListener('click', () => open(index));
    const cells = [
      ...columns[index].map((value, at) => formats[at](value)),
      architectureName(flags ?? encoding),
      button,
    ];
    return html(
      'tr',
      index === front.best ? { class: 'best' } : {},
      cells.map((cell) => html('td', {}, [cell])),
    );
  });
  return html('table', {}, [
    html('thead', {}, [
      html(
        'tr',
        {},
        titles.map((title) => html('th', { scope: 'col' }, [title])),
      ),
    ]),
    html('tbody', {}, rows),
  ]);
}

function update(view: FrontView): void {
  const figure = html('figure');
  document.body.replaceChildren(
    html('h1', {}, [view.words.heading]),
    html('p', {}, [view.words.about]),
    figure,
    table(view),
  );
  new ResizeObserver(() => figure.replaceChildren(plot(view, figure.clientWidth, open))).observe(
    figure,
  );
}

start(() => ({ update }));
