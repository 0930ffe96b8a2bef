import { scalars, type Part } from '../../part';

/**
 * One bit of a partial product. Its expressions read the control signals, a bit of the multiplicand
 * (`x`, `not_x`) and the bit below that (`x_below`, `not_x_below`).
 */
export interface ProductCell {
  readonly name: string;
  /** The gates, in words. */
  readonly about: string;
  readonly controls: string;
  /** A first gate, whose output the cell reads as `nx` and the cell above it as `nx_below`. */
  readonly shared?: string;
  readonly output: string;
}

/** What the names in a cell's expressions stand for at one bit of the multiplicand. */
type Tap = Readonly<Record<string, string>>;

/** The bits of a row that one buffer serves. */
export const FAN_OUT = 8;

const ZERO: Tap = { x: "1'b0", not_x: "1'b1", nx: 'nx_of_zero' };

function tap(index: number | string): Tap {
  return { x: `a[${index}]`, not_x: `not_a[${index}]`, nx: `nx[${index}]` };
}

function filled(expression: string, own: Tap, below = own): string {
  return expression.replace(
    /\b(x|not_x|nx)(_below)?\b/g,
    (_, name: string, isBelow?: string) => (isBelow ? below : own)[name],
  );
}

function loop(label: string, from: number, to: number, statement: string): string[] {
  return [
    'generate',
    `  for (j = ${from}; j < ${to}; j = j + 1) begin : ${label}`,
    `    ${statement}`,
    '  end',
    'endgenerate',
  ];
}

export function needsComplement({ shared = '', output }: ProductCell): boolean {
  return `${shared} ${output}`.includes('not_x');
}

/** Of a signed row that a gating line cuts: `low` lacks the top cell, and `high` the lowest. */
export type Piece = 'low' | 'high';

/** Two levels of inverters make `copies` of a control signal. */
function buffers(control: string, copies: number): string[] {
  return [
    `wire ${control}_inverse = ~${control};`,
    `wire [${copies - 1}:0] ${control}_copy = ~{${copies}{${control}_inverse}};`,
  ];
}

/** One more cell than bits, for the doubling. An unsigned multiplicand needs another for the sign. */
export function rowPart(
  cell: ProductCell,
  width: number,
  signed: boolean,
  piece?: Piece,
  isBuffered = false,
): Part {
  const { name, about, shared, output } = cell;
  const controls = scalars(cell.controls);
  const copies = Math.ceil(width / FAN_OUT);
  const controlNames = new RegExp(`\\b(${cell.controls.replaceAll(' ', '|')})\\b`, 'g');
  const gates = (expression: string, copy: number | string, own: Tap, below?: Tap): string =>
    filled(
      isBuffered ? expression.replace(controlNames, `$1_copy[${copy}]`) : expression,
      own,
      below,
    );
  const [top, copyOfJ] = [tap(width - 1), `j/${FAN_OUT}`];
  const firstGates = (expression: string): string[] => [
    `wire [${width - 1}:0] nx;`,
    ...(piece === 'high' ? [] : [`wire ${ZERO.nx} = ${gates(expression, 0, ZERO)};`]),
    ...loop('negate', 0, width, `assign nx[j] = ${gates(expression, copyOfJ, tap('j'))};`),
  ];
  const assign = (index: number | string, copy: number | string, own: Tap, below: Tap): string =>
    `assign row[${index}${piece === 'high' ? '-1' : ''}] = ${gates(output, copy, own, below)};`;
  const topCells = signed
    ? [assign(width, copies - 1, top, top)]
    : [assign(width, copies - 1, ZERO, top), assign(width + 1, copies - 1, ZERO, ZERO)];
  return {
    name: `${name}_row${piece ? `_${piece}` : ''}`,
    about: `a times a digit, in ones' complement. Each cell is ${about}.`,
    inputs: [
      { name: 'a', width },
      ...(needsComplement(cell) ? [{ name: 'not_a', width }] : []),
      ...controls,
    ],
    outputs: [{ name: 'row', width: width + (piece ? 0 : topCells.length) }],
    body: [
      ...(isBuffered ? controls.flatMap((control) => buffers(control.name, copies)) : []),
      'genvar j;',
      ...(shared === undefined ? [] : firstGates(shared)),
      ...(piece === 'high' ? [] : [assign(0, 0, tap(0), ZERO)]),
      ...loop('select', 1, width, assign('j', copyOfJ, tap('j'), tap('j-1'))),
      ...(piece === 'low' ? [] : topCells),
    ],
  };
}
