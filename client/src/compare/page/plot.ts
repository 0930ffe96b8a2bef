import * as l10n from '@vscode/l10n';
import type { Compared, ComparedRow } from '../../../../server/src/protocol';
import { html, svg } from '../../panel/page/dom';
import { labelled } from '../../panel/page/parts';
import { PLOT_HEIGHT, scatterAxes } from '../../panel/page/scatter';
import { link, open, recall, remember } from './host';
import { isSound, measuresOf, nameOf, type Measure } from './measures';

const RADIUS = 10;

function styleOf(row: ComparedRow): string {
  if (row.isBest) return 'best';
  return isSound(row) ? 'beaten' : 'unsound';
}

/** Shape and fill tell the kinds apart, as well as colour. */
function mark(style: string, radius: number): SVGElement {
  const [corner, side] = [1 - radius, 2 * radius - 2];
  return style === 'unsound'
    ? svg('rect', { x: corner, y: corner, width: side, height: side })
    : svg('circle', { r: radius });
}

function scatter(result: Compared, across: Measure, up: Measure, width: number): SVGElement {
  const placed = result.rows.flatMap((row, index) => {
    const [left, top] = [across.valueOf(row), up.valueOf(row)];
    return left === undefined || top === undefined ? [] : { row, number: index + 1, left, top };
  });
  const { x, y, grid } = scatterAxes(
    { title: across.title, values: placed.map(({ left }) => left) },
    { title: up.title, values: placed.map(({ top }) => top) },
    width,
  );
  const measures = measuresOf(result);
  // The best are drawn last, on top of any that they hide.
  const points = placed
    .toSorted((a, b) => Number(a.row.isBest) - Number(b.row.isBest))
    .map(({ row, number, left, top }) => {
      const figures = measures.map(({ title, textOf }) => `${title}: ${textOf(row)}`);
      const at = `translate(${x(left)} ${y(top)})`;
      const point = svg('g', { class: `point ${styleOf(row)}`, transform: at }, [
        svg('title', {}, [[nameOf(row, result), ...figures].join('\n')]),
        mark(styleOf(row), RADIUS),
        svg('text', { y: 4, 'text-anchor': 'middle' }, [String(number)]),
      ]);
      point.addEventListener('click', () => open(row));
      link(point, number);
      return point;
    });
  // The table holds the same points for the keyboard and for screen readers.
  const label = l10n.t('{0} against {1}', up.title, across.title);
  const size = { width, height: PLOT_HEIGHT };
  return svg(
    'svg',
    { ...size, role: 'img', 'aria-label': label },
    placed.length > 0 ? [grid, ...points] : [],
  );
}

function legend({ rows }: Compared): HTMLElement {
  const meanings = {
    best: l10n.t('best trade-off'),
    beaten: l10n.t('beaten by another'),
    unsound: l10n.t('wrong or unchecked'),
  };
  const entries = Object.entries(meanings)
    .filter(([style]) => rows.some((row) => styleOf(row) === style))
    .map(([style, meaning]) => {
      const frame = { class: `key ${style}`, width: 14, height: 14, viewBox: '-7 -7 14 14' };
      return html('span', {}, [svg('svg', frame, [mark(style, 6)]), meaning]);
    });
  return html('div', { class: 'legend note-text' }, entries);
}

export function comparisonPlot(result: Compared): HTMLElement {
  const measures = measuresOf(result);
  const figure = html('figure');
  const chosen = (axis: 'across' | 'up'): Measure =>
    measures.find(({ id }) => id === recall()[axis]) ??
    measures.find(({ id }) => id === (axis === 'up' ? 'energy' : 'time')) ??
    measures[0];
  const draw = (): void =>
    figure.replaceChildren(scatter(result, chosen('across'), chosen('up'), figure.clientWidth));
  const chooser = (axis: 'across' | 'up', label: string): HTMLElement => {
    const options = measures.map(({ id, title }) => html('option', { value: id }, [title]));
    const select = html('select', {}, options);
    select.value = chosen(axis).id;
    select.addEventListener('change', () => {
      remember({ [axis]: select.value });
      draw();
    });
    return labelled(label, select);
  };
  new ResizeObserver(draw).observe(figure);
  const choices = [chooser('up', l10n.t('Vertical')), chooser('across', l10n.t('Horizontal'))];
  return html('section', { id: 'plot' }, [
    html('div', { class: 'controls' }, [...choices, legend(result)]),
    figure,
  ]);
}
