import * as l10n from '@vscode/l10n';
import type { ShownStep } from '../../../../server/src/protocol';
import { svg } from '../../panel/page/dom';
import { edgeMark, shortened, sourceName, withUnit, type Figure } from '../../panel/page/wording';
import { boxName, isBox, type Box } from './grouping';
import {
  GATE_WIDTH,
  LABEL_HEIGHT,
  MARGIN,
  SYMBOL_HEIGHT,
  type Frame,
  type Layout,
  type Placed,
} from './layout';
import { gateSymbol } from './symbols';

/** The height of the wire within a symbol. */
const AXIS = 26;
const CHARACTER_WIDTH = 6;
export const COLOURS = 5;

export interface Drawing {
  readonly steps: readonly ShownStep[];
  readonly layout: Layout;
  readonly figure: Figure;
  readonly unit?: string;
  /** The class that colours a block of the top module. */
  readonly colourOf: (box: Box) => string;
}

const fitted = (text: string, width: number): string =>
  shortened(text, Math.floor(width / CHARACTER_WIDTH));

const label = (kind: string, x: number, y: number, text: string, anchor = 'middle'): SVGElement =>
  svg('text', { class: kind, x, y, 'text-anchor': anchor }, [text]);

function localName({ net, instances }: ShownStep): string {
  const prefix = instances.map(({ name }) => `${name}.`).join('');
  return net.slice(prefix.length);
}

const moduleOf = ({ instances }: Box): string => instances[instances.length - 1].module;

export const delayOf = ({ first, last }: Box, steps: readonly ShownStep[]): number =>
  steps[last].arrival - (first > 0 ? steps[first - 1].arrival : 0);

function boxTitle(box: Box, { steps, figure, unit }: Drawing): string {
  const logic = steps.slice(box.first, box.last + 1).filter(({ storage }) => !storage);
  const [gates, delay] = [logic.length, withUnit(figure(delayOf(box, steps)), unit)];
  return l10n.t('{0} ({1}): gates {2}, delay {3}', boxName(box), moduleOf(box), gates, delay);
}

function stepTitle(step: ShownStep, drawing: Drawing): string {
  const { net, cell, pin, edge, delay, arrival, place } = step;
  const figure = (time: number): string => withUnit(drawing.figure(time), drawing.unit);
  const change = edge ? ` (${edge === 'rise' ? l10n.t('rising') : l10n.t('falling')})` : '';
  const timing = pin
    ? l10n.t('{0} from pin {1}: delay {2}, arrival {3}', cell, pin, figure(delay), figure(arrival))
    : l10n.t('{0}: arrival {1}', cell, figure(arrival));
  return `${net}${change}\n${timing}\n${sourceName(place)}`;
}

function control(
  title: string,
  attributes: Record<string, string | number>,
  parts: SVGElement[],
): SVGElement {
  return svg('g', { role: 'button', tabindex: -1, 'aria-label': title, ...attributes }, [
    svg('title', {}, [title]),
    ...parts,
  ]);
}

function gate({ x, y, width }: Placed, index: number, drawing: Drawing): SVGElement {
  const { steps, figure } = drawing;
  const step = steps[index];
  const attributes = {
    class: 'gate',
    'data-step': index,
    'data-focus': `gate ${step.net}`,
    transform: `translate(${x} ${y})`,
  };
  return control(stepTitle(step, drawing), attributes, [
    svg('rect', { class: 'hit', width, height: SYMBOL_HEIGHT, rx: 3 }),
    svg('g', { transform: `translate(0 ${AXIS})` }, gateSymbol(step, width)),
    label('cell', GATE_WIDTH / 2 - 3, 9, fitted(step.cell, width)),
    ...(step.edge ? [label('net', (GATE_WIDTH + width) / 2, AXIS + 12, edgeMark(step))] : []),
    // The path ends at a register's D, so no time belongs on its Q.
    ...(step.storage && step.pin
      ? []
      : [label('arrival', width + 3, AXIS - 9, figure(step.arrival), 'end')]),
    label('net', GATE_WIDTH / 2, SYMBOL_HEIGHT - 3, fitted(localName(step), GATE_WIDTH)),
  ]);
}

const boxAttributes = (box: Box, isOpen: boolean): Record<string, string | number> => ({
  'data-box': box.key,
  'data-first': box.first,
  'data-last': box.last,
  'data-focus': `box ${box.key} ${box.first}`,
  'aria-expanded': String(isOpen),
});

function folded({ x, y, width, within }: Placed, box: Box, drawing: Drawing): SVGElement {
  const { steps, figure, colourOf } = drawing;
  const attributes = {
    class: `folded ${colourOf(within.at(0) ?? box)}`,
    transform: `translate(${x} ${y})`,
    ...boxAttributes(box, false),
  };
  return control(boxTitle(box, drawing), attributes, [
    svg('rect', { class: 'hit', width, height: SYMBOL_HEIGHT, rx: 3 }),
    svg('path', { class: 'wire', d: `M0 ${AXIS}H${width}` }),
    svg('rect', { class: 'block', x: 6, y: 14, width: width - 18, height: 24, rx: 3 }),
    label('name', width / 2 - 3, AXIS + 4, `▸ ${fitted(boxName(box), width - 32)}`),
    label('cell', 6, 10, `+${figure(delayOf(box, steps))}`, 'start'),
    label('arrival', width, 10, figure(steps[box.last].arrival), 'end'),
    label('net', width / 2, SYMBOL_HEIGHT - 3, fitted(moduleOf(box), width - 6)),
  ]);
}

function frame(shape: Frame, colour: string, drawing: Drawing): SVGElement[] {
  const { box, depth, x, y, width, height, isStart } = shape;
  const name = fitted(boxName(box), width - 18);
  const delay = `+${drawing.figure(delayOf(box, drawing.steps))}`;
  const room = (width - 18) / CHARACTER_WIDTH - name.length;
  const details = [`${moduleOf(box)} ${delay}`, delay].find((text) => text.length < room);
  const attributes = { class: 'heading', ...boxAttributes(box, true) };
  return [
    svg('rect', {
      class: `frame ${colour}${depth > 0 ? ' inner' : ''}`,
      x,
      y,
      width,
      height,
      rx: 4,
    }),
    control(boxTitle(box, drawing), attributes, [
      svg('rect', { class: 'hit', x, y, width, height: LABEL_HEIGHT, rx: 3 }),
      svg('text', { class: 'name', x: x + 4, y: y + 11 }, [
        `${isStart ? '▾' : '↳'} ${name} `,
        svg('tspan', { class: 'cell' }, [isStart ? (details ?? '') : '']),
      ]),
    ]),
  ];
}

/** The wires between symbols, and those that carry the path back to the start of the next row. */
function wires({ rows, width }: Layout): SVGElement[] {
  const forward: string[] = [];
  const back: string[] = [];
  let previous: Placed | undefined;
  for (const { top, symbols } of rows) {
    for (const symbol of symbols) {
      const from = previous && `M${previous.x + previous.width} ${previous.y + AXIS}`;
      const turn = `H${width - MARGIN / 2}V${top - 5}H${MARGIN / 2}V${symbol.y + AXIS}`;
      if (from && symbol === symbols[0]) back.push(`${from}${turn}H${symbol.x}`);
      else if (from) forward.push(`${from}H${symbol.x}`);
      previous = symbol;
    }
  }
  return [
    svg('path', { class: 'return', d: back.join('') }),
    svg('path', { class: 'wire', d: forward.join('') }),
  ];
}

/** In the order of the path, each box before what it holds, which is the order of the keyboard. */
export function drawSchematic(drawing: Drawing): SVGElement {
  const { layout, colourOf } = drawing;
  const parts = wires(layout);
  let next = 0;
  for (const { symbols } of layout.rows) {
    const opened = new Set<Box>();
    for (const symbol of symbols) {
      const { item, within } = symbol;
      for (const box of within.filter((each) => !opened.has(each))) {
        opened.add(box);
        parts.push(...frame(layout.frames[next++], colourOf(within[0]), drawing));
      }
      parts.push(isBox(item) ? folded(symbol, item, drawing) : gate(symbol, item, drawing));
    }
  }
  return svg('g', {}, parts);
}
