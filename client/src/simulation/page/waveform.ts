import * as l10n from '@vscode/l10n';
import type { Lane, Waveform } from '../../../../server/src/protocol';
import { html, svg } from '../../panel/page/dom';

/** In pixels. The style sheet gives each name the same row height. */
const ROW = 24;
const [HIGH, LOW] = [4, 20];
const MIDDLE = (HIGH + LOW) / 2;
const SLOPE = 3;
const CHARACTER = 7.3;
const NARROWEST_CYCLE = 28;
const WIDEST_CYCLE = 180;

/** Cycles over which a lane keeps one value. */
interface Stretch {
  readonly value: string;
  readonly from: number;
  to: number;
}

function stretchesOf({ values }: Lane): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [cycle, value] of values.entries()) {
    const last = stretches.at(-1);
    if (last?.value === value) last.to++;
    else stretches.push({ value, from: cycle, to: cycle + 1 });
  }
  return stretches;
}

const roomFor = (text: string): number => text.length * CHARACTER + 4 * SLOPE;

/** Wide enough for each number to be read in full, within reason. */
function cycleWidth(lanes: readonly Lane[]): number {
  const needed = lanes
    .flatMap(stretchesOf)
    .reduce((most, { value, from, to }) => Math.max(most, roomFor(value) / (to - from)), 0);
  return Math.ceil(Math.min(Math.max(needed, NARROWEST_CYCLE), WIDEST_CYCLE));
}

function busShapes({ value, from, to }: Stretch, step: number): SVGElement[] {
  const [left, right] = [from * step, to * step];
  const d = `M${left} ${MIDDLE}L${left + SLOPE} ${HIGH}H${right - SLOPE}L${right} ${MIDDLE}L${right - SLOPE} ${LOW}H${left + SLOPE}Z`;
  const fitting = Math.floor((right - left - roomFor('…')) / CHARACTER);
  const text = roomFor(value) <= right - left ? value : `${value.slice(0, fitting)}…`;
  return [
    svg('path', { d, class: value === 'x' ? 'unknown' : 'bus' }, [svg('title', {}, [value])]),
    svg('text', { x: left + 2 * SLOPE, y: MIDDLE }, [text]),
  ];
}

function laneShapes(lane: Lane, step: number): SVGElement[] {
  const stretches = stretchesOf(lane);
  if (lane.width > 1) return stretches.flatMap((stretch) => busShapes(stretch, step));
  const moves = stretches.map(({ value, from, to }, index) => {
    if (value === 'x') return '';
    const isJoined = index > 0 && stretches[index - 1].value !== 'x';
    return `${isJoined ? 'L' : 'M'}${from * step} ${value === '0' ? LOW : HIGH}H${to * step}`;
  });
  const unknown = stretches.filter(({ value }) => value === 'x');
  return [
    svg('path', { d: moves.join(''), class: 'level' }),
    ...unknown.flatMap((stretch) => busShapes(stretch, step)),
  ];
}

/** A column ends at the rising edge that takes its values. */
function clockShape(cycles: number, step: number): SVGElement {
  const period = `V${HIGH}h${step / 2}V${LOW}h${step / 2}`;
  const d = `M0 ${LOW}h${step}${period.repeat(cycles - 1)}V${HIGH}`;
  return svg('path', { d, class: 'level' });
}

function column(cycle: number, step: number, height: number, style: string): SVGElement {
  return svg('rect', { x: cycle * step, y: 0.5, width: step, height: height - 1, class: style });
}

function marks({ start, end, awaited, source }: Waveform, step: number, y: number): SVGElement[] {
  if (source === 'steps') return [];
  const mark = (cycle: number, text: string): SVGElement =>
    svg('text', { x: (cycle + 0.5) * step, y, class: 'mark' }, [text]);
  return [
    ...(start < end ? [mark(start, l10n.t('in'))] : []),
    mark(end, awaited === undefined ? l10n.t('result') : l10n.t('timeout')),
  ];
}

export interface Drawing {
  readonly names: HTMLElement;
  readonly picture: SVGElement;
  /** The width of a cycle, in pixels. */
  readonly step: number;
}

export function drawWaveform(waveform: Waveform): Drawing {
  const { clock, inputs, outputs, cycles, end, shown, source } = waveform;
  const step = cycleWidth([...inputs, ...outputs]);
  const lane = (style: string) => (each: Lane) => ({
    name: each.name,
    style,
    shapes: laneShapes(each, step),
  });
  const numbers = Array.from({ length: cycles }, (_, cycle) =>
    svg('text', { x: (cycle + 0.5) * step, y: MIDDLE }, [String(cycle)]),
  );
  const rows = [
    { name: l10n.t('Cycle'), style: 'ruler', shapes: numbers },
    ...(clock === undefined
      ? []
      : [{ name: clock, style: 'clock', shapes: [clockShape(cycles, step)] }]),
    ...inputs.map(lane('input')),
    ...outputs.map(lane('output')),
  ];
  const height = rows.length * ROW;
  const grid = numbers.map((_, cycle) => `M${(cycle + 1) * step} ${ROW}V${height}`).join('');
  const size = { width: cycles * step + ROW, height: height + (source === 'steps' ? 0 : ROW) };
  const picture = svg('svg', { ...size, 'aria-hidden': 'true' }, [
    ...(source === 'steps' ? [] : [column(end, step, height, 'result-cycle')]),
    svg('path', { d: grid, class: 'grid' }),
    ...rows.map(({ style, shapes }, row) =>
      svg('g', { class: style, transform: `translate(0 ${row * ROW})` }, shapes),
    ),
    column(shown, step, height, 'cursor'),
    ...marks(waveform, step, height + MIDDLE),
  ]);
  const names = rows.map(({ name, style }) => html('div', { class: style, title: name }, [name]));
  return { names: html('div', { class: 'lane-names' }, names), picture, step };
}
