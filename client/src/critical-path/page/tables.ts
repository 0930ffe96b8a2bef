import * as l10n from '@vscode/l10n';
import type { DesignView, OutputBit, ShownPath, Units } from '../../../../server/src/protocol';
import { formatNumber, html } from '../../panel/page/dom';
import { edgeMark, figureOf, sourceName, timeOf, titled } from '../../panel/page/wording';
import { note, rove } from './controls';
import { post } from './state';

const MOST_ENDPOINTS = 512;

type Cell = string | Node;

interface Row {
  readonly cells: readonly Cell[];
  readonly attributes?: Record<string, string | number>;
  readonly onChoose?: () => void;
}

/** `kinds` gives each column's class. */
function table(
  label: string,
  kinds: string,
  titles: readonly string[],
  rows: readonly Row[],
): HTMLElement {
  const classes = kinds.split(' ');
  const line = (tag: 'th' | 'td', { cells, attributes }: Row): HTMLElement =>
    html(
      'tr',
      attributes,
      cells.map((cell, at) => html(tag, { class: classes[at] }, [cell])),
    );
  const lines = rows.map((row, index) => {
    const made = line('td', row);
    if (row.onChoose) made.dataset.focus = `${label} ${index}`;
    made.onclick = row.onChoose ?? null;
    return made;
  });
  rove(lines.filter(({ onclick }) => onclick));
  return html('table', { 'aria-label': label }, [
    html('thead', {}, [line('th', { cells: titles })]),
    html('tbody', {}, lines),
  ]);
}

function share(part: number, whole: number): HTMLElement {
  const fraction = whole > 0 ? part / whole : 0;
  const bar = html('div', { class: 'share' }, [`${(100 * fraction).toFixed(1)}%`]);
  bar.style.backgroundSize = `${100 * fraction}% 100%`;
  return bar;
}

/** In the form of OpenSTA's `report_checks`. The design's own delay is the constraint. */
export function timingTable(
  { steps, endpoint, arrival, slack }: ShownPath,
  view: DesignView,
  onChoose: (step: number) => void,
): HTMLElement[] {
  const figure = timeOf(view);
  const marks = steps.map(edgeMark);
  const total = (time: number, text: string): Row => ({
    cells: ['', figure(time), text, ''],
    attributes: { class: 'total' },
  });
  const rows = steps.map(
    ({ net, cell, pin, storage, delay, arrival: time, place }, index): Row => ({
      cells: [
        figure(delay),
        figure(time),
        html('span', {}, [
          ...(marks.some(Boolean) ? [html('span', { class: 'edge' }, [marks[index]])] : []),
          net,
          html('span', { class: 'muted' }, [` (${cell}${pin && !storage ? `/${pin}` : ''})`]),
        ]),
        sourceName(place),
      ],
      attributes: { 'data-step': index },
      onChoose: () => onChoose(index),
    }),
  );
  const titles = [
    ...[l10n.t('Delay'), l10n.t('Time')].map((title) => titled(title, view.units.delay)),
    l10n.t('Description'),
    l10n.t('Source'),
  ];
  return [
    html('p', { class: 'ends' }, [
      html('span', {}, [l10n.t('Startpoint: {0}', steps[0].net)]),
      html('span', {}, [l10n.t('Endpoint: {0}', endpoint)]),
    ]),
    table(l10n.t('Timing'), 'number number name source', titles, [
      ...rows,
      total(arrival, l10n.t('data arrival time')),
      ...(slack === undefined
        ? []
        : [total(arrival + slack, l10n.t('data required time')), total(slack, l10n.t('slack'))]),
    ]),
    ...(slack === undefined
      ? [note(l10n.t('This net reaches no output, so it has no slack.'))]
      : []),
  ];
}

const briefTitles = ({ delay }: Units): string[] => [
  l10n.t('Endpoint'),
  l10n.t('Startpoint'),
  l10n.t('Gates'),
  titled(l10n.t('Arrival'), delay),
  titled(l10n.t('Slack'), delay),
];

function briefCells({ net, start, gates, arrival, slack }: OutputBit, view: DesignView): Cell[] {
  return [net, start, figureOf(view.estimated)(gates), ...[arrival, slack].map(timeOf(view))];
}

export function stageTable(view: DesignView): HTMLElement {
  const { stages, path } = view;
  const rows = stages.map((end, index) => ({
    cells: [formatNumber(index + 1), ...briefCells(end, view)],
    attributes: { 'aria-current': String(end.net === path?.endpoint) },
    onChoose: () => post({ kind: 'choose', stage: index + 1 }),
  }));
  const titles = [l10n.t('Stage'), ...briefTitles(view.units)];
  return table(l10n.t('Stages'), 'number name name number number number', titles, rows);
}

export function worstPathsTable(view: DesignView): HTMLElement[] {
  const { worstPaths, path, isClocked } = view;
  const rows = worstPaths.slice(0, MOST_ENDPOINTS).map((end) => ({
    cells: briefCells(end, view),
    attributes: { 'aria-current': String(end.net === path?.endpoint) },
    onChoose: () => post({ kind: 'choose', net: end.net }),
  }));
  const rest = worstPaths.length - rows.length;
  // The report lists output bits and stages, but not every register.
  const more = isClocked
    ? l10n.t('{0} more endpoints are not listed.', formatNumber(rest))
    : l10n.t('The exported report lists {0} more.', formatNumber(rest));
  return [
    table(l10n.t('Worst paths'), 'name name number number number', briefTitles(view.units), rows),
    ...(rest > 0 ? [note(more)] : []),
  ];
}

export const moduleTitle = ({ cost }: Units): string =>
  cost === 'area' ? l10n.t('Area by module') : l10n.t('Transistors by module');

export const cellTitle = ({ cost }: Units): string =>
  cost === 'area' ? l10n.t('Area by cell') : l10n.t('Transistors by cell');

const inCost = (title: string, { cost, area }: Units): string =>
  cost === 'area' ? titled(title, area) : title;

export function moduleTable({ modules, cost, units, decimals }: DesignView): HTMLElement {
  const titles = [
    ...[l10n.t('Module'), l10n.t('Instances'), inCost(l10n.t('Each'), units)],
    ...[titled(l10n.t('Delay'), units.delay), inCost(l10n.t('Total'), units)],
    ...[l10n.t('Share'), l10n.t('Own gates')],
  ];
  const rows = modules
    .toSorted((a, b) => b.instances * b.cost - a.instances * a.cost)
    .map(({ name, instances, cost: each, ownCost, delay, estimated, place }) => ({
      cells: [
        name,
        formatNumber(instances),
        figureOf(estimated, decimals.cost)(each),
        figureOf(estimated, decimals.delay)(delay),
        figureOf(estimated, decimals.cost)(instances * each),
        share(instances * each, cost),
        share(instances * ownCost, cost),
      ],
      onChoose: () => post({ kind: 'reveal', place }),
    }));
  const kinds = 'name number optional optional number number optional';
  return table(moduleTitle(units), kinds, titles, rows);
}

export function cellTable({ cells, cost, units, decimals, estimated }: DesignView): HTMLElement {
  const measure = units.cost === 'area' ? l10n.t('Area') : l10n.t('Transistors');
  const titles = [l10n.t('Cell'), l10n.t('Count'), inCost(measure, units), l10n.t('Share')];
  const rows = cells
    .toSorted((a, b) => b.cost - a.cost)
    .map((each) => ({
      cells: [
        each.cell,
        figureOf(estimated)(each.count),
        figureOf(estimated, decimals.cost)(each.cost),
        share(each.cost, cost),
      ],
    }));
  return table(cellTitle(units), 'name number number number', titles, rows);
}
