import * as l10n from '@vscode/l10n';
import type { DesignView, OutputBit, ShownPath } from '../../../server/src/lsp/protocol';
import { note, rove } from './controls';
import { formatNumber, html } from './dom';
import { post } from './state';
import { figureOf, sourceName, type Figure } from './wording';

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
  figure: Figure,
  onChoose: (step: number) => void,
): HTMLElement[] {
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
          net,
          html('span', { class: 'muted' }, [` (${cell}${pin && !storage ? `/${pin}` : ''})`]),
        ]),
        sourceName(place),
      ],
      attributes: { 'data-step': index },
      onChoose: () => onChoose(index),
    }),
  );
  const titles = [l10n.t('Delay'), l10n.t('Time'), l10n.t('Description'), l10n.t('Source')];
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

const briefTitles = (): string[] => [
  l10n.t('Endpoint'),
  l10n.t('Startpoint'),
  l10n.t('Gates'),
  l10n.t('Arrival'),
  l10n.t('Slack'),
];

function briefCells({ net, start, gates, arrival, slack }: OutputBit, estimated: boolean): Cell[] {
  return [net, start, ...[gates, arrival, slack].map(figureOf(estimated))];
}

export function stageTable({ stages, path, estimated }: DesignView): HTMLElement {
  const rows = stages.map((end, index) => ({
    cells: [formatNumber(index + 1), ...briefCells(end, estimated)],
    attributes: { 'aria-current': String(end.net === path?.endpoint) },
    onChoose: () => post({ kind: 'choose', stage: index + 1 }),
  }));
  const titles = [l10n.t('Stage'), ...briefTitles()];
  return table(l10n.t('Stages'), 'number name name number number number', titles, rows);
}

export function worstPathsTable(view: DesignView): HTMLElement[] {
  const { worstPaths, path, estimated, isClocked } = view;
  const rows = worstPaths.slice(0, MOST_ENDPOINTS).map((end) => ({
    cells: briefCells(end, estimated),
    attributes: { 'aria-current': String(end.net === path?.endpoint) },
    onChoose: () => post({ kind: 'choose', net: end.net }),
  }));
  const rest = worstPaths.length - rows.length;
  // The report lists output bits and stages, but not every register.
  const more = isClocked
    ? l10n.t('{0} more endpoints are not listed.', formatNumber(rest))
    : l10n.t('The exported report lists {0} more.', formatNumber(rest));
  return [
    table(l10n.t('Worst paths'), 'name name number number number', briefTitles(), rows),
    ...(rest > 0 ? [note(more)] : []),
  ];
}

export function moduleTable({ modules, transistors }: DesignView): HTMLElement {
  const titles = [
    ...[l10n.t('Module'), l10n.t('Instances'), l10n.t('Each'), l10n.t('Delay'), l10n.t('Total')],
    ...[l10n.t('Share'), l10n.t('Own gates')],
  ];
  const rows = modules
    .toSorted((a, b) => b.instances * b.transistors - a.instances * a.transistors)
    .map(({ name, instances, transistors: each, ownTransistors, delay, estimated, place }) => ({
      cells: [
        name,
        formatNumber(instances),
        ...[each, delay, instances * each].map(figureOf(estimated)),
        share(instances * each, transistors),
        share(instances * ownTransistors, transistors),
      ],
      onChoose: () => post({ kind: 'reveal', place }),
    }));
  const kinds = 'name number optional optional number number optional';
  return table(l10n.t('Transistors by module'), kinds, titles, rows);
}

export function cellTable({ cells, transistors, estimated }: DesignView): HTMLElement {
  const titles = [l10n.t('Cell'), l10n.t('Count'), l10n.t('Transistors'), l10n.t('Share')];
  const rows = cells
    .toSorted((a, b) => b.transistors - a.transistors)
    .map((each) => ({
      cells: [
        each.cell,
        ...[each.count, each.transistors].map(figureOf(estimated)),
        share(each.transistors, transistors),
      ],
    }));
  return table(l10n.t('Transistors by cell'), 'name number number number', titles, rows);
}
