import * as l10n from '@vscode/l10n';
import { scaleBand, scaleLinear } from 'd3-scale';
import type { DesignView } from '../../../../server/src/protocol';
import { svg } from '../../panel/page/dom';
import { shortened, timeOf, withUnit } from '../../panel/page/wording';
import { rove } from './controls';
import { post } from './state';

const [LEFT, TOP, BASE, HEIGHT] = [44, 8, 104, 122];
const LABELS = 5;
const TICKS = 4;

/** A bar for each output bit. Sizes across are percentages, so it fills any width unscaled. */
export function arrivalPlot(view: DesignView): SVGElement {
  const { outputs, delay, path, units } = view;
  const bits = outputs.flatMap((port) => port.bits);
  const figure = (time: number): string => withUnit(timeOf(view)(time), units.delay);
  const x = scaleBand<number>(bits.keys(), [0, 100]).paddingInner(0.15);
  const y = scaleLinear([0, delay || 1], [BASE, TOP]);
  const bars = bits.map(({ net, arrival, slack }, index) => {
    const title = l10n.t('{0}: arrival {1}, slack {2}', net, figure(arrival), figure(slack));
    const across = { x: `${x(index) ?? 0}%`, width: `${x.bandwidth()}%` };
    const attributes = {
      class: slack === 0 ? 'bit critical' : 'bit',
      role: 'button',
      'aria-label': title,
      'aria-current': String(net === path?.endpoint),
      'data-focus': `bit ${net}`,
    };
    const bar = svg('g', attributes, [
      svg('title', {}, [title]),
      svg('rect', { class: 'hit', ...across, y: 1, height: BASE }),
      svg('rect', { class: 'value', ...across, y: y(arrival), height: BASE - y(arrival) + 1 }),
    ]);
    bar.addEventListener('click', () => post({ kind: 'choose', net }));
    return bar;
  });
  rove(bars);
  const grid = y
    .ticks(TICKS)
    .flatMap((time) => [
      svg('line', { x2: '100%', y1: y(time), y2: y(time) }),
      svg('text', { x: -6, y: y(time) + 3, 'text-anchor': 'end' }, [y.tickFormat(TICKS)(time)]),
    ]);
  const every = 2 ** Math.ceil(Math.log2(Math.max(bits.length / LABELS, 1)));
  const names = bits.flatMap(({ net }, index) =>
    index % every === 0
      ? [svg('text', { x: `${x(index) ?? 0}%`, y: HEIGHT - 4 }, [shortened(net, 10)])]
      : [],
  );
  const label = l10n.t('Arrival per output bit');
  const plot = svg('svg', { class: 'plot', height: HEIGHT, role: 'group', 'aria-label': label }, [
    svg('g', { 'aria-hidden': 'true' }, [...grid, ...names]),
    ...bars,
  ]);
  plot.style.paddingLeft = `${LEFT}px`;
  return plot;
}
