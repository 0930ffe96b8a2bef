// Gate symbols in the distinctive shapes of IEEE 91. The path runs along y = 0 from x = 0 to WIDTH.
import type { ShownStep } from '../../../server/src/lsp/protocol';
import { svg } from './dom';
import { GATE_WIDTH as WIDTH } from './layout';

type Shape = 'and' | 'or' | 'xor';

const HEIGHT = 30;
const BUBBLE = 2.5;

const body = (d: string): SVGElement => svg('path', { class: 'body', d });
const wire = (d: string): SVGElement => svg('path', { class: 'wire', d });
const sideWire = (d: string): SVGElement => svg('path', { class: 'side', d });
const bubble = (x: number, y = 0): SVGElement =>
  svg('circle', { class: 'body', cx: x + BUBBLE, cy: y, r: BUBBLE });

/** A gate with its back at x and its axis at y; `half` is half its height. */
function outline(shape: Shape, x: number, y: number, length: number, half: number): SVGElement[] {
  const top = `M${x} ${y - half}`;
  if (shape === 'and')
    return [body(`${top}h${length - half}a${half} ${half} 0 0 1 0 ${2 * half}H${x}z`)];
  const [tip, shoulder, dent] = [x + length, x + length * 0.7, length * 0.3];
  const or = body(
    `${top}Q${shoulder} ${y - half} ${tip} ${y}Q${shoulder} ${y + half} ${x} ${y + half}Q${x + dent} ${y} ${x} ${y - half}z`,
  );
  if (shape === 'or') return [or];
  return [
    or,
    svg('path', { class: 'stroke', d: `M${x - 4} ${y - half}q${dent} ${half} 0 ${2 * half}` }),
  ];
}

function spread(count: number, pitch: number, centre = 0): number[] {
  return Array.from({ length: count }, (_, index) => centre + (index - (count - 1) / 2) * pitch);
}

/** Wires are drawn first and end under the gate, which hides how its back curves. */
function inputWire(y: number, end: number, onPath: boolean): SVGElement {
  return onPath ? wire(`M0 0H6V${y}H${end}`) : sideWire(`M10 ${y}H${end}`);
}

function simpleGate(shape: Shape, inverts: boolean, inputs: number, pin: string): SVGElement[] {
  const entry = pin.charCodeAt(0) - 'A'.charCodeAt(0);
  return [
    ...spread(inputs, 24 / inputs).map((y, index) => inputWire(y, 26, index === entry)),
    wire(`M40 0H${WIDTH}`),
    ...outline(shape, 20, 0, 26, 12),
    ...(inverts ? [bubble(46)] : []),
  ];
}

/** AOI and OAI cells. A pin's letter names its group and its digit its place there, as in B2. */
function compoundGate(inner: Shape, outer: Shape, groups: number[], pin: string): SVGElement[] {
  const pitch = (HEIGHT - 2) / groups.length;
  const half = pitch / 2 - 1;
  const parts = spread(groups.length, pitch).flatMap((y, group) => {
    const size = groups[group];
    const entered = pin.startsWith(String.fromCharCode('A'.charCodeAt(0) + group));
    const entry = entered ? Number(pin.slice(1) || 1) - 1 : -1;
    return [
      ...spread(size, (2 * half) / size, y).map((at, index) => inputWire(at, 20, index === entry)),
      (entered ? wire : sideWire)(`M20 ${y}H32V${y / 2}H40`),
      ...(size > 1 ? outline(inner, 15, y, 14, half) : []),
    ];
  });
  return [...parts, wire(`M48 0H${WIDTH}`), ...outline(outer, 35, 0, 19, 10), bubble(54)];
}

/** The path enters at D or leaves at Q. A wedge marks a clock edge, with a bubble if it falls. */
function register(storage: NonNullable<ShownStep['storage']>, captures: boolean): SVGElement[] {
  const pinName = (x: number, y: number, name: string): SVGElement =>
    svg('text', { x, y, 'font-size': 8, 'text-anchor': 'middle' }, [name]);
  return [
    captures ? wire('M0 0H18') : sideWire('M9 0H18'),
    captures ? sideWire('M44 0H53') : wire(`M44 0H${WIDTH}`),
    sideWire('M9 9H18'),
    body('M18 -11h26v26h-26z'),
    pinName(23, 3, 'D'),
    pinName(39, 3, 'Q'),
    storage === 'latch'
      ? pinName(23, 12, 'G')
      : svg('path', { class: 'stroke', d: 'M18 5l6 4l-6 4' }),
    ...(storage === 'falling' ? [bubble(13, 9)] : []),
  ];
}

/** The cell's symbol with the path through the given pin. An unknown cell is a box. */
export function gateSymbol({ cell, pin = '', storage }: ShownStep): SVGElement[] {
  if (storage) return register(storage, pin !== '');
  if (cell === 'input' || cell === 'constant')
    return [wire(`M40 0H${WIDTH}`), body('M18 -7h20l8 7l-8 7h-20z')];
  const through = wire(`M0 0H${WIDTH}`);
  if (cell === 'NOT') return [through, body('M22 -10l19 10l-19 10z'), bubble(41)];

  const simple = /^(N?AND|N?OR|XN?OR)([2-9])$/.exec(cell);
  if (simple && /^[A-I]$/.test(pin)) {
    const [, kind, inputs] = simple;
    const shape = kind.startsWith('X') ? 'xor' : kind.endsWith('AND') ? 'and' : 'or';
    return simpleGate(shape, /^X?N/.test(kind), Number(inputs), pin);
  }
  const compound = /^(AOI|OAI)([1-4]{2,3})$/.exec(cell);
  if (compound && /^[A-C]\d?$/.test(pin)) {
    const groups = Array.from(compound[2], Number);
    return compound[1] === 'AOI'
      ? compoundGate('and', 'or', groups, pin)
      : compoundGate('or', 'and', groups, pin);
  }
  return [through, body('M20 -13h26v26h-26z')];
}
