// Pointing at the heat map's cells, with the mouse or the keyboard.
import * as l10n from '@vscode/l10n';
import type { HeatCell, PowerReport } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { sourceName } from '../../panel/page/wording';
import { figure, percent, unitOf } from './figures';
import type { HeatPlot } from './heat-plot';
import { reveal } from './host';

const GAP = 8;
const MOVES: Readonly<Partial<Record<string, readonly [columns: number, bands: number]>>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Up and down keep to the column. Sideways goes to the next one with gates, as level as it can. */
function neighbour(
  cells: readonly HeatCell[],
  from: HeatCell,
  [across, down]: readonly [number, number],
): HeatCell {
  const columns = (cell: HeatCell): number => cell.column - from.column;
  const bands = (cell: HeatCell): number => cell.band - from.band;
  const ahead = cells.filter((cell) =>
    across === 0 ? columns(cell) === 0 && bands(cell) * down > 0 : columns(cell) * across > 0,
  );
  ahead.sort((a, b) => (columns(a) - columns(b)) * across || bands(a) ** 2 - bands(b) ** 2);
  return ahead.at(0) ?? from;
}

function cellLines(report: PowerReport, cell: HeatCell): string[] {
  const { columns, bandDelay, delayUnit = '' } = report.heat;
  const times = [cell.band, cell.band + 1].map((band) => figure(band * bandDelay)).join('–');
  return [
    l10n.t('{0} · arrival {1}', columns[cell.column], `${times} ${delayUnit}`.trim()),
    l10n.t(
      '≈{0} {1} · {2} of the design',
      figure(cell.energyPerOperation),
      unitOf(report),
      percent(cell.energyPerOperation / report.energyPerOperation),
    ),
    l10n.t('Glitches: {0} · gates: {1}', percent(cell.glitchShare), cell.gates),
    l10n.t('Hottest net, at {0}:', sourceName(cell.hottest.place)),
    cell.hottest.net,
  ];
}

/** Makes `frame` one tab stop. Returns what puts a plot in it, with the cell to start from. */
export function heatCursor(
  frame: HTMLElement,
  report: PowerReport,
): (plot: HeatPlot, start?: HeatCell) => void {
  const ring = html('div', { class: 'ring', hidden: '' });
  const tip = html('div', { class: 'tip', role: 'status', hidden: '' });
  let marks: HeatPlot['marks'] = new Map();
  let current: HeatCell | undefined;

  function point(cell: HeatCell | undefined): void {
    const box = cell && marks.get(cell)?.getBoundingClientRect();
    ring.hidden = tip.hidden = !box;
    if (!cell || !box) return;
    current = cell;
    const { x, y, width } = frame.getBoundingClientRect();
    const [left, top] = [box.x - x, box.y - y];
    ring.style.cssText = `left:${left}px;top:${top}px;width:${box.width}px;height:${box.height}px`;
    tip.replaceChildren(...cellLines(report, cell).map((line) => html('div', {}, [line])));
    const fitsBelow = box.bottom + GAP + tip.offsetHeight < innerHeight;
    tip.style.left = `${Math.max(0, Math.min(left, width - tip.offsetWidth))}px`;
    tip.style.top = `${fitsBelow ? top + box.height + GAP : top - GAP - tip.offsetHeight}px`;
  }

  function under({ target }: Event): HeatCell | undefined {
    return report.heat.cells.find((cell) => marks.get(cell) === target);
  }

  frame.addEventListener('pointerover', (event) => point(under(event)));
  frame.addEventListener('pointerleave', () => point(undefined));
  frame.addEventListener('blur', () => point(undefined));
  frame.addEventListener('focus', () => frame.matches(':focus-visible') && point(current));
  frame.addEventListener('click', (event) => {
    const cell = under(event);
    if (cell) reveal(cell.hottest.place);
  });
  frame.addEventListener('keydown', (event) => {
    if (!current || event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.key];
    if (move) point(neighbour(report.heat.cells, current, move));
    else if (event.key === 'Enter' || event.key === ' ') reveal(current.hottest.place);
    else if (event.key === 'Escape') point(undefined);
    else return;
    event.preventDefault();
  });

  return (plot, start) => {
    ({ marks } = plot);
    current = start;
    point(undefined);
    frame.replaceChildren(plot.element, ring, tip);
  };
}
