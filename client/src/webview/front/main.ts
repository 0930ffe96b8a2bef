import { formatNumber, html } from '../dom';
import type { FromFront, FrontView } from './messages';
import { plot } from './plot';
import './style.css';

const host = acquireVsCodeApi();
const send = (message: FromFront): void => host.postMessage(message);
const open = (point: number): void => send({ kind: 'open', point });

function table({ front, words }: FrontView): HTMLElement {
  const titles = [words.delay, words.transistors, words.product, words.encoding, ''];
  const rows = front.points.map(({ delay, transistors, encoding }, index) => {
    const button = html(
      'button',
      {
        'aria-label': `${words.open}: ${words.transistors} ${transistors}, ${words.delay} ${delay}`,
      },
      [words.open],
    );
    button.addEventListener('click', () => open(index));
    const cells = [
      ...[delay, transistors, delay * transistors].map(formatNumber),
      encoding,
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

window.addEventListener('message', ({ data: view }: MessageEvent<FrontView>) => {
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
});
send({ kind: 'ready' });
