// Gate symbols in the distinctive shapes of IEEE 91. The path runs along y = 0 from x = 0 to WIDTH.
import type { GateSymbol, ShownStep } from '../../../../server/src/protocol';
import { svg } from '../../panel/page/dom';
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

function simpleGate(shape: Shape, inverts: boolean, inputs: number, entry: number): SVGElement[] {
  return [
    ...spread(inputs, 24 / inputs).map((y, index) => inputWire(y, 26, index === entry)),
    wire(`M40 0H${WIDTH}`),
    ...outline(shape, 20, 0, 26, 12),
    ...(inverts ? [bubble(46)] : []),
  ];
}

/** Two levels of gates, as in AOI and OAI cells. */
function compoundGate({
  kind,
  inverts,
  groups,
  entry: input,
}: Extract<GateSymbol, { groups: unknown }>): SVGElement[] {
  const [inner, outer]: Shape[] = kind === 'and-or' ? ['and', 'or'] : ['or', 'and'];
  const pitch = (HEIGHT - 2) / groups.length;
  const half = pitch / 2 - 1;
  const parts = spread(groups.length, pitch).flatMap((y, group) => {
    const size = groups[group];
    const entry = groups.slice(0, group).reduce((rest, above) => rest - above, input);
    const entered = entry >= 0 && entry < size;
    return [
      ...spread(size, (2 * half) / size, y).map((at, index) => inputWire(at, 20, index === entry)),
      (entered ? wire : sideWire)(`M20 ${y}H32V${y / 2}H40`),
      ...(size > 1 ? outline(inner, 15, y, 14, half) : []),
    ];
  });
  return [
    ...parts,
    wire(`M48 0H${WIDTH}`),
    ...outline(outer, 35, 0, 19, 10),
    ...(inverts ? [bubble(54)] : []),
  ];
}

const pinName = (x: number, y: number, name: string): SVGElement =>
  svg('text', { x, y, 'font-size': 8, 'text-anchor': 'middle' }, [name]);

/** The select comes in from below. */
function multiplexer(inverts: boolean, entry: number): SVGElement[] {
  return [
    ...spread(2, 12).map((y, index) => inputWire(y, 26, index === entry)),
    entry === 2 ? wire('M0 0H6V15H34V8') : sideWire('M10 15H34V8'),
    wire(`M40 0H${WIDTH}`),
    body('M24 -13l18 6v14l-18 6z'),
    pinName(29, -2, '0'),
    pinName(29, 8, '1'),
    ...(inverts ? [bubble(42)] : []),
  ];
}

/** A half or full adder, with the name of the output that the path takes. */
function adder({ inputs, entry, exit }: Extract<GateSymbol, { kind: 'adder' }>): SVGElement[] {
  return [
    ...spread(inputs, 24 / inputs).map((y, index) => inputWire(y, 26, index === entry)),
    wire(`M40 0H${WIDTH}`),
    sideWire('M40 9H52'),
    body('M18 -13h28v26h-28z'),
    pinName(25, -4, 'Σ'),
    pinName(38, 3, exit === 'sum' ? 'S' : 'CO'),
  ];
}

/** The path enters at D or leaves at Q. A wedge marks a clock edge, with a bubble if it falls. */
function register(storage: NonNullable<ShownStep['storage']>, captures: boolean): SVGElement[] {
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

function logicGate(symbol: GateSymbol | undefined): SVGElement[] {
  const through = wire(`M0 0H${WIDTH}`);
  if (!symbol) return [through, body('M20 -13h26v26h-26z')];
  switch (symbol.kind) {
    case 'buffer':
      return [through, body('M22 -10l19 10l-19 10z'), ...(symbol.inverts ? [bubble(41)] : [])];
    case 'multiplexer':
      return multiplexer(symbol.inverts, symbol.entry);
    case 'adder':
      return adder(symbol);
    case 'and-or':
    case 'or-and':
      return compoundGate(symbol);
    default:
      return simpleGate(symbol.kind, symbol.inverts, symbol.inputs, symbol.entry);
  }
}

/** The step's symbol, and the wire on to `width`. A cell with no usual symbol is a box. */
export function gateSymbol({ pin, storage, symbol }: ShownStep, width: number): SVGElement[] {
  if (storage && pin) return register(storage, true);
  const onward = width > WIDTH ? [wire(`M${WIDTH} 0H${width}`)] : [];
  if (storage) return [...onward, ...register(storage, false)];
  if (!pin) return [wire(`M40 0H${width}`), body('M18 -7h20l8 7l-8 7h-20z')];
  return [...onward, ...logicGate(symbol)];
}
