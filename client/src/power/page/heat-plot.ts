// The picture of a heat map: the most significant column on the left, and time running down.
import * as l10n from '@vscode/l10n';
import type { HeatCell, HeatMap } from '../../../../server/src/protocol';
import { svg } from '../../panel/page/dom';
import { shortened } from '../../panel/page/wording';

export const LEVELS = 9;
const MARGIN = { left: 54, top: 8, right: 12, bottom: 36 };
const WIDEST_CELL = 40;
const PLOT_HEIGHT = 256;
const CHARACTER_WIDTH = 7;
const TIME_TICKS = 8;
const tickFormat = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });

export interface HeatPlot {
  readonly element: SVGElement;
  readonly marks: ReadonlyMap<HeatCell, SVGElement>;
}

/** One, two or five times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function label(x: number, y: number, anchor: string, text: string): SVGElement {
  return svg('text', { x, y, 'text-anchor': anchor, 'dominant-baseline': 'middle' }, [text]);
}

/** The bits of one bus go by their numbers, under the bus's name. */
function columnAxis({ columns }: HeatMap, cellWidth: number, top: number): SVGElement[] {
  const parts = columns.map((name) => /^(.*)\[(-?\d+)\]$/.exec(name));
  const bus = parts.every((part) => part?.[1] === parts[0]?.[1]) ? parts[0]?.[1] : undefined;
  const names = columns.map((name, at) => (bus ? (parts[at]?.[2] ?? '') : shortened(name, 8)));
  const room = CHARACTER_WIDTH * (2 + Math.max(0, ...names.map(({ length }) => length)));
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(room / cellWidth)));
  const ticks = names.flatMap((name, column) => {
    if (column % step !== 0) return [];
    const x = (columns.length - column - 0.5) * cellWidth;
    return [svg('path', { d: `M${x} ${top}v4` }), label(x, top + 12, 'middle', name)];
  });
  const title = bus
    ? l10n.t('Column (bit of {0})', shortened(bus, 24))
    : l10n.t('Column (output bit)');
  return [...ticks, label((columns.length * cellWidth) / 2, top + 28, 'middle', title)];
}

function timeAxis({ bands, bandDelay, delayUnit }: HeatMap, height: number): SVGElement[] {
  const delay = bands * bandDelay;
  const step = delay > 0 ? roundStep(delay / TIME_TICKS) : 1;
  const ticks = Array.from({ length: Math.floor(delay / step) + 1 }, (_, index) => {
    const y = (height * index * step) / delay || 0;
    const text = tickFormat.format(index * step);
    return [svg('path', { d: `M0 ${y}h-4` }), label(-7, y, 'end', text)];
  });
  const text = delayUnit ? l10n.t('Arrival ({0})', delayUnit) : l10n.t('Arrival');
  const title = label(-height / 2, 7 - MARGIN.left, 'middle', text);
  title.setAttribute('transform', 'rotate(-90)');
  return [...ticks.flat(), title];
}

/** `shareOf` places a cell on the colour scale, from 0 to 1. */
export function heatPlot(
  heat: HeatMap,
  room: number,
  shareOf: (cell: HeatCell) => number,
): HeatPlot {
  const { columns, bands, cells } = heat;
  const across = Math.max(100, room - MARGIN.left - MARGIN.right);
  const cellWidth = Math.min(WIDEST_CELL, across / columns.length);
  const cellHeight = Math.floor(
    Math.max(PLOT_HEIGHT / 2, Math.min(PLOT_HEIGHT, bands * 24)) / bands,
  );
  const [width, height] = [cellWidth * columns.length, cellHeight * bands];
  const marks = new Map(
    cells.map((cell) => {
      const mark = svg('rect', {
        class: `cell level-${Math.min(LEVELS - 1, Math.floor(LEVELS * shareOf(cell)))}`,
        x: (columns.length - 1 - cell.column) * cellWidth,
        y: cell.band * cellHeight,
        width: cellWidth,
        height: cellHeight,
      });
      return [cell, mark];
    }),
  );
  const size = {
    width: width + MARGIN.left + MARGIN.right,
    height: height + MARGIN.top + MARGIN.bottom,
  };
  const element = svg('svg', { ...size, 'aria-hidden': 'true' }, [
    svg('g', { transform: `translate(${MARGIN.left} ${MARGIN.top})` }, [
      svg('g', {}, [...marks.values()]),
      svg('rect', { class: 'frame', width, height }),
      ...columnAxis(heat, cellWidth, height),
      ...timeAxis(heat, height),
    ]),
  ]);
  return { element, marks };
}
