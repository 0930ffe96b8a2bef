import { formatNumber, svg } from '../../panel/page/dom';
import { PLOT_HEIGHT, scatterAxes } from '../../panel/page/scatter';
import type { FrontView } from '../messages';

export function plot(
  { front, words }: FrontView,
  width: number,
  open: (point: number) => void,
): SVGElement {
  const { best } = front;
  // Where energy was the objective, it is the cost.
  const points = front.points.map(({ delay, cost, energy }) => ({ delay, cost: energy ?? cost }));
  const costTitle = front.points[0].energy === undefined ? words.cost : words.energy;
  const { x, y, grid } = scatterAxes(
    { title: words.delay, values: points.map(({ delay }) => delay) },
    { title: costTitle, values: points.map(({ cost }) => cost) },
    width,
  );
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
  const note = points
    .filter((_, index) => index === best)
    .map(({ delay, cost }) => {
      const isRight = x(delay) > width / 2;
      const place = { x: x(delay) + (isRight ? 0 : 12), y: y(cost) - 12 };
      return svg('text', { class: 'note', ...place, 'text-anchor': isRight ? 'end' : 'start' }, [
        words.best,
      ]);
    });
  // The table below holds the same points for the keyboard and for screen readers.
  return svg('svg', { width, height: PLOT_HEIGHT, role: 'img', 'aria-label': words.heading }, [
    grid,
    svg('path', { class: 'steps', d: steps.join('') }),
    ...dots,
    ...note,
  ]);
}
