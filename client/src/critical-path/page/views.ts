import * as l10n from '@vscode/l10n';
import type { DesignView, ShownPath } from '../../../../server/src/protocol';
import { formatNumber, html } from '../../panel/page/dom';
import { figureOf, timeOf, titled, withUnit } from '../../panel/page/wording';
import { button, note, rove, scroller, tabs } from './controls';
import type { PathPane } from './path-pane';
import { arrivalPlot } from './plot';
import { post, recall, type State } from './state';
import {
  cellTable,
  cellTitle,
  moduleTable,
  moduleTitle,
  stageTable,
  timingTable,
  worstPathsTable,
} from './tables';

/** Remembers a choice and redraws. */
type Turn = (change: State) => void;

const route = ({ steps, endpoint }: ShownPath): string => `${steps[0].net} → ${endpoint}`;

function header(view: DesignView, pane: PathPane, turn: Turn): HTMLElement {
  const { top, path, units, area } = view;
  const { part = 'path', target } = recall();
  const figure = figureOf(view.estimated);
  const time = (value: number): string => withUnit(timeOf(view)(value), units.delay);
  const entry = (value: string, label: string): HTMLElement =>
    html('span', {}, [html('b', {}, [value]), ' ', label]);
  const isChosen = target?.net !== undefined || target?.stage !== undefined;
  const parts = [
    ['path', l10n.t('Path')],
    ['report', l10n.t('Report')],
  ] as const;
  const svg = (): string | undefined => path && pane.toSvg(`${top}: ${route(path)}`);
  return html('header', {}, [
    html('h1', {}, [top, ' ', html('span', { class: 'muted' }, [path ? route(path) : ''])]),
    html('p', { class: 'figures' }, [
      entry(time(view.delay), view.isClocked ? l10n.t('slowest stage') : l10n.t('delay')),
      ...(path && isChosen ? [entry(time(path.arrival), l10n.t('on this path'))] : []),
      ...(path ? [entry(figure(path.gates), l10n.t('gates on the path'))] : []),
      ...(units.cost === 'area'
        ? []
        : [entry(figure(view.transistors), l10n.t('transistors in all'))]),
      ...(area === undefined
        ? []
        : [entry(withUnit(figure(area), units.area), l10n.t('area in all'))]),
      ...(view.romBits > 0 ? [entry(formatNumber(view.romBits), l10n.t('ROM bits'))] : []),
      ...(view.ramBits > 0 ? [entry(formatNumber(view.ramBits), l10n.t('RAM bits'))] : []),
      entry(view.library, l10n.t('library')),
    ]),
    html('div', { class: 'bar' }, [
      tabs(l10n.t('View'), parts, part, (chosen) => turn({ part: chosen })),
      ...(isChosen ? [button(l10n.t('Critical path'), () => post({ kind: 'choose' }))] : []),
      button(l10n.t('Path to net…'), () => post({ kind: 'pickNet' })),
      button(l10n.t('Export…'), () => post({ kind: 'export', svg: svg() })),
    ]),
  ]);
}

function remarks({ estimated, missingNet, path }: DesignView): HTMLElement[] {
  return [
    missingNet !== undefined &&
      l10n.t('The design has no net {0} now, so this is the critical path.', missingNet),
    estimated &&
      l10n.t(
        '≈ marks an estimate: word-level code was expanded into gates, or part of the design is missing.',
      ),
    path?.gates === 0 && l10n.t('No gate lies on the way to {0}.', path.endpoint),
  ].flatMap((text) => (text ? [note(text)] : []));
}

/** A button for each stage, filled as far as its delay comes to the slowest. */
function stageBar(view: DesignView): HTMLElement[] {
  const { stages, path, delay, units } = view;
  if (stages.length < 2) return [];
  const buttons = stages.map(({ net, arrival, slack }, index) => {
    const stage = index + 1;
    const time = withUnit(timeOf(view)(arrival), units.delay);
    const label = l10n.t('Stage {0}', stage);
    const made = button(`${stage}: ${time}`, () => post({ kind: 'choose', stage }), label);
    made.title = made.ariaLabel = l10n.t('Stage {0}: delay {1}', stage, time);
    made.ariaPressed = String(net === path?.endpoint);
    made.classList.toggle('critical', slack === 0);
    made.style.backgroundSize = `${(100 * arrival) / (delay || 1)}% 3px`;
    return made;
  });
  rove(buttons);
  const title = l10n.t('Stages');
  return [
    html('nav', { class: 'stages', 'aria-label': title }, [
      html('span', { class: 'muted' }, [title]),
      ...buttons,
    ]),
  ];
}

function pathPart(view: DesignView, pane: PathPane, turn: Turn): HTMLElement {
  const { path } = view;
  if (!path)
    return note(
      l10n.t(
        'This module has no output, so it has no critical path. Add one, or click the lens above another module.',
      ),
    );
  const { detail = 'timing' } = recall();
  const titles = { timing: l10n.t('Timing'), worst: l10n.t('Worst paths') };
  const details = [
    ['timing', titles.timing],
    ['worst', titles.worst],
  ] as const;
  const content =
    detail === 'timing'
      ? timingTable(path, view, (step) => pane.choose(step))
      : [arrivalPlot(view), ...worstPathsTable(view)];
  return html('main', { role: 'tabpanel', 'aria-label': l10n.t('Path') }, [
    pane.element(),
    html('section', { class: 'details' }, [
      tabs(l10n.t('Details'), details, detail, (chosen) => turn({ detail: chosen })),
      scroller(detail, titles[detail], content),
    ]),
  ]);
}

function reportPart(view: DesignView): HTMLElement {
  const section = (title: string, content: Node[]): HTMLElement =>
    html('section', {}, [html('h2', {}, [title]), ...content]);
  const hasOutput = view.outputs.length > 0;
  return scroller('report', l10n.t('Report'), [
    ...(view.stages.length > 0 ? [section(l10n.t('Stages'), [stageTable(view)])] : []),
    ...(hasOutput
      ? [section(titled(l10n.t('Arrival per output bit'), view.units.delay), [arrivalPlot(view)])]
      : []),
    section(moduleTitle(view.units), [
      moduleTable(view),
      ...(view.isUnloaded
        ? [note(l10n.t('Each module is timed alone, with no load on its outputs.'))]
        : []),
    ]),
    ...(view.cells.length > 0 ? [section(cellTitle(view.units), [cellTable(view)])] : []),
    ...(hasOutput ? [section(l10n.t('Worst paths'), worstPathsTable(view))] : []),
  ]);
}

export function designPage(view: DesignView, pane: PathPane, turn: Turn): HTMLElement[] {
  return [
    header(view, pane, turn),
    ...remarks(view),
    ...(recall().part === 'report'
      ? [reportPart(view)]
      : [...stageBar(view), pathPart(view, pane, turn)]),
  ];
}

export function errorPage(module: string, message: string): HTMLElement[] {
  return [
    html('h1', {}, [module]),
    html('p', { class: 'error', role: 'alert' }, [message]),
    note(
      l10n.t(
        'The path comes back as soon as the module can be analysed. The Problems panel lists what is wrong.',
      ),
    ),
  ];
}
