// What the radix-4 schemes of Huang (2003, chapter 2) share: the bit matrix of figure 2.4.
import type { Bit, Wire } from '../../bits';
import type { Characteriser } from '../../characteriser';
import type { Encoding } from '../../choice';
import { BitMatrix } from '../../matrix';
import { scalars, type Part } from '../../part';
import { complementPart, forEachDigit } from '../booth-digits';
import { FAN_OUT, needsComplement, rowPart, type ProductCell } from './row';

export interface Scheme {
  readonly about: string;
  readonly recoder: Part;
  readonly cell: ProductCell;
  /** Of a serial scheme: the parallel one for the top digit, whose high bit weighs negative. */
  readonly last?: Scheme;
}

/** `controls` go to the row of cells. `cor` is the 1 that completes a negation. */
export function parallelRecoder(name: string, controls: string, body: readonly string[]): Part {
  return {
    name: `${name}_recoder`,
    about: 'The digit -2 hi + lo + below, as control signals. cor completes a negation.',
    inputs: scalars('hi lo below'),
    outputs: scalars(`${controls} cor`),
    body,
  };
}

export function serialRecoder(name: string, controls: string, body: readonly string[]): Part {
  return {
    name: `${name}_recoder`,
    about: 'The digit 2 hi + lo + cin - 4 cout, from -1 to 2. cor completes a negation.',
    inputs: scalars('hi lo cin'),
    outputs: scalars(`${controls} cor cout`),
    body,
  };
}

/** Whether the library's delays depend so much on load that buffers on the control lines make a row faster. */
export function gainsFromBuffers(
  characteriser: Characteriser,
  { recoder, cell }: Scheme,
  bits: number,
  signed: boolean,
): boolean {
  const delay = (isBuffered: boolean): number => {
    const row = rowPart(cell, bits, signed, undefined, isBuffered);
    const inputs = [...recoder.inputs, ...row.inputs.filter(({ width }) => width !== undefined)];
    const wires = `wire ${recoder.outputs.map(({ name }) => name).join(', ')};`;
    const both = { ...row, inputs, body: [wires, ...recoder.body, ...row.body] };
    const atOnce = inputs.flatMap(({ width = 1 }) => new Array<number>(width).fill(0));
    return Math.max(...characteriser.arrivals(both, atOnce));
  };
  return bits > FAN_OUT && delay(true) < delay(false);
}

export function encodingOf(scheme: Scheme): Encoding {
  return {
    about: scheme.about,
    build(stage, factors) {
      const { a, b, signed } = factors;
      const lastRow = Math.ceil(b.length / 2) - 1;
      const matrix = new BitMatrix(stage.width);
      const corrections: Wire[] = [];
      const isBuffered = gainsFromBuffers(stage.characteriser, scheme, a.length, signed);
      // A row reads each bit of ~a at most twice.
      const rowsPerComplement = isBuffered ? FAN_OUT / 2 : Infinity;
      let notA: Wire[] = [];
      let carry: Bit;
      forEachDigit(stage, matrix, factors, (row, code) => {
        const { recoder, cell } = row === lastRow ? (scheme.last ?? scheme) : scheme;
        const [hi, lo, below] = code.toReversed();
        const outputs = stage.place(recoder, `digit${row}`, [
          [hi],
          [lo],
          [scheme.last ? carry : below],
        ]);
        const signals = Object.fromEntries(
          recoder.outputs.map(({ name }, port) => [name, outputs[port]]),
        );
        if (needsComplement(cell) && row % rowsPerComplement === 0)
          [notA] = stage.place(complementPart(a.length), stage.numbered('not_a'), [a]);
        const part = rowPart(cell, a.length, signed, undefined, isBuffered);
        const pins: Record<string, readonly Bit[]> = { ...signals, a, not_a: notA };
        const [bits] = stage.place(
          part,
          `pp${row}`,
          part.inputs.map(({ name }) => pins[name]),
        );
        matrix.addRow(row, 2 * row, bits, true);
        corrections.push(signals.cor[0]);
        if ('cout' in signals) [carry] = signals.cout;
      });
      corrections.forEach((bit, row) => matrix.add(row + 1, 2 * row, bit));
      return matrix.finish();
    },
  };
}
