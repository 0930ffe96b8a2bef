import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { formatNumber, svg } from './dom';

export const PLOT_HEIGHT = 340;
const MARGIN = { left: 72, right: 24, top: 16, bottom: 44 };
const PIXELS_PER_TICK = 90;

export interface Axis {
  readonly title: string;
  readonly values: readonly number[];
}

export interface Axes {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
  readonly grid: SVGElement;
}

function scaleOf({ values }: Axis, range: readonly [number, number]): Axes['x'] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low || high || 1) / 20;
  return scaleLinear([Math.max(0, low - room), high + room], range);
}

/** The scales, grid and titles of a scatter plot that holds these values. */
export function scatterAxes(across: Axis, up: Axis, width: number): Axes {
  const { left, top } = MARGIN;
  const [right, bottom] = [width - MARGIN.right, PLOT_HEIGHT - MARGIN.bottom];
  const [x, y] = [scaleOf(across, [left, right]), scaleOf(up, [bottom, top])];
  const middle = { 'text-anchor': 'middle' };
  const grid = svg('g', { class: 'grid' }, [
    ...x
      .ticks(Math.max(2, (right - left) / PIXELS_PER_TICK))
      .flatMap((tick) => [
        svg('line', { x1: x(tick), x2: x(tick), y1: top, y2: bottom }),
        svg('text', { x: x(tick), y: bottom + 16, ...middle }, [formatNumber(tick)]),
      ]),
    ...y
      .ticks(6)
      .flatMap((tick) => [
        svg('line', { x1: left, x2: right, y1: y(tick), y2: y(tick) }),
        svg('text', { x: left - 6, y: y(tick) + 4, 'text-anchor': 'end' }, [formatNumber(tick)]),
      ]),
    svg('text', { x: (left + right) / 2, y: PLOT_HEIGHT - 6, ...middle }, [across.title]),
    svg('text', { transform: `translate(12 ${bottom / 2}) rotate(-90)`, ...middle }, [up.title]),
  ]);
  return { x, y, grid };
}
