import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { formatNumber, svg } from '../dom';
import type { FrontView } from './messages';

const HEIGHT = 340;
const MARGIN = { left: 72, right: 20, top: 16, bottom: 44 };

function scaleOf(
  values: readonly number[],
  range: readonly [number, number],
): ScaleLinear<number, number> {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low || high) / 25;
  return scaleLinear([low - room, high + room], range);
}

export function plot(
  { front, words }: FrontView,
  width: number,
  open: (point: number) => void,
): SVGElement {
  const { best } = front;
  // Where energy was the objective, it is the cost.
  const points = front.points.map(({ delay, cost, energy }) => ({ delay, cost: energy ?? cost }));
  const costTitle = front.points[0].energy === undefined ? words.cost : words.energy;
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = scaleOf(
    points.map(({ delay }) => delay),
    [MARGIN.left, right],
  );
  const y = scaleOf(
    points.map(({ cost }) => cost),
    [bottom, MARGIN.top],
  );
  const grid = [
    ...x
      .ticks(width / 90)
      .flatMap((tick) => [
        svg('line', { x1: x(tick), x2: x(tick), y1: MARGIN.top, y2: bottom }),
        svg('text', { x: x(tick), y: bottom + 16, 'text-anchor': 'middle' }, [formatNumber(tick)]),
      ]),
    ...y
      .ticks(6)
      .flatMap((tick) => [
        svg('line', { x1: MARGIN.left, x2: right, y1: y(tick), y2: y(tick) }),
        svg('text', { x: MARGIN.left - 6, y: y(tick) + 4, 'text-anchor': 'end' }, [
          formatNumber(tick),
        ]),
      ]),
    svg('text', { x: (MARGIN.left + right) / 2, y: HEIGHT - 6, 'text-anchor': 'middle' }, [
      words.delay,
    ]),
    svg('text', { transform: `translate(12 ${bottom / 2}) rotate(-90)`, 'text-anchor': 'middle' }, [
      costTitle,
    ]),
  ];
  const steps = points.map(({ delay, cost }, index) =>
    index === 0 ? `M${x(delay)} ${y(cost)}` : `H${x(delay)}V${y(cost)}`,
  );
  const dots = points.map(({ delay, cost }, index) => {
    const label = `${costTitle} ${formatNumber(cost)}, ${words.delay} ${formatNumber(delay)}`;
    const dot = svg(
      'circle',
      {
        class: index === best ? 'point best' : 'point',
        cx: x(delay),
        cy: y(cost),
        r: index === best ? 7 : 5,
      },
      [svg('title', {}, [label])],
    );
    dot.addEventListener('click', () => open(index));
    return dot;
  });
  const note =
    best === undefined
      ? []
      : [
          svg(
            'text',
            { class: 'note', x: x(points[best].delay) + 12, y: y(points[best].cost) - 8 },
            [words.best],
          ),
        ];
  // The table below holds the same points for the keyboard and for screen readers.
  return svg('svg', { width, height: HEIGHT, role: 'img', 'aria-label': words.heading }, [
    svg('g', { class: 'grid' }, grid),
    svg('path', { class: 'steps', d: steps.join('') }),
    ...dots,
    ...note,
  ]);
}
