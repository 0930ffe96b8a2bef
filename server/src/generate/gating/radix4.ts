// Radix-4 rows, cut at the gating lines. A row has one recoder, whose signals cross the line of a by latches.
import { remembered } from '../../common/memo';
import type { Bit, Wire } from '../bits';
import { complementPart } from '../encodings/booth-digits';
import { gainsFromBuffers, type Scheme } from '../encodings/recoded/frame';
import { pr4a, pr4b, pr5 } from '../encodings/recoded/more-signals';
import { needsComplement, rowPart, type Piece } from '../encodings/recoded/row';
import { npr3a, npr3b, pr3a, pr3b, pr3c } from '../encodings/recoded/three-signal';
import type { GatedStage } from './gated-stage';
import type { ModeSet } from './modes';
import { GatedMatrix, operandBit, type Factors } from './products';

/** A serial recoder is no use: it needs another cell in the last row, which moves with the mode. */
export const gatedSchemes: Readonly<Record<string, Scheme>> = {
  pr3a,
  pr3b,
  pr3c,
  pr4a,
  pr4b,
  pr5,
  npr3a,
  npr3b,
};

/** Extending the first row's sign by two places leaves a constant whose ones all have room in the rows. */
const FIRST_ROW_EXTENSION = 2;

type Pins = Readonly<Record<string, readonly Bit[]>>;

class Radix4Rows {
  readonly matrix: GatedMatrix;
  /** The bits of a below its gating line. */
  private readonly line: number;
  private readonly multiplicands = new Map<string, Pins>();
  private readonly aWide: ModeSet;
  /** The cell at the line gives a narrow row's sign, so it must not read a held bit. */
  private readonly edge?: Wire;

  constructor(
    private readonly stage: GatedStage,
    private readonly factors: Factors,
    private readonly scheme: Scheme,
  ) {
    this.matrix = new GatedMatrix(stage, 2);
    const line = (this.line = stage.modes.list[0].a);
    this.aWide = stage.modes.where(({ a }) => a > line);
    if (this.aWide === 0) return;
    const { a } = factors;
    this.edge = stage.gate('select', 'a_at_line', stage.signal(this.aWide), a[line], a[line - 1]);
  }

  addRow(row: number): void {
    const { stage, factors, matrix } = this;
    const { recoder } = this.scheme;
    const live = stage.modes.where(({ b }) => 2 * row < b);
    const code = [2 * row + 1, 2 * row, 2 * row - 1].map((index) => [
      index < 0
        ? undefined
        : operandBit(stage, factors, 'b', Math.min(index, factors.b.length - 1), live),
    ]);
    const outputs = stage.place(recoder, `digit${row}`, code);
    const signals = Object.fromEntries(
      recoder.outputs.map(({ name }, at) => [name, outputs[at][0]]),
    );
    const bits = this.edge
      ? [
          ...this.cells(row, 'low', live, signals),
          ...this.cells(row, 'high', live & this.aWide, signals),
        ]
      : this.cells(row, undefined, live, signals);
    const extension = row === 0 ? FIRST_ROW_EXTENSION : 0;
    bits.forEach((bit, index) => {
      const own = live & stage.modes.where(({ a }) => index <= a);
      const asSign = live & stage.modes.where(({ a }) => index === a);
      matrix.add(row, 2 * row + index, bit, { live: own, negative: extension ? 0 : asSign });
      for (let more = 1; asSign && more <= extension && index + more < stage.width; more++) {
        const copy = stage.gate('copy', stage.numbered('first_sign'), bit);
        matrix.add(0, index + more, copy, {
          live: asSign,
          negative: more === extension ? asSign : 0,
        });
      }
    });
    matrix.add(row + 1, 2 * row, stage.gate('copy', `cor${row}`, signals.cor), {
      live,
      negative: 0,
    });
  }

  private cells(
    row: number,
    piece: Piece | undefined,
    live: ModeSet,
    signals: Readonly<Record<string, Wire>>,
  ): Wire[] {
    const { stage } = this;
    const pins = this.multiplicand(piece, live);
    const isBuffered = gainsFromBuffers(stage.characteriser, this.scheme, pins.a.length, true);
    const part = rowPart(this.scheme.cell, pins.a.length, true, piece, isBuffered);
    const control = (name: string): Wire =>
      piece === 'high' && live !== stage.modes.where(({ b }) => 2 * row < b)
        ? stage.latched(signals[name], live)
        : signals[name];
    const inputs = part.inputs.map(({ name }) => (name in pins ? pins[name] : [control(name)]));
    return stage.place(part, `pp${row}${piece ? `_${piece}` : ''}`, inputs)[0];
  }

  private multiplicand(piece: Piece | undefined, live: ModeSet): Pins {
    const { stage, factors, line, edge } = this;
    return remembered(this.multiplicands, `${piece} ${live}`, (): Pins => {
      const indices = [...factors.a.keys()].filter((index) => index >= line === (piece === 'high'));
      const a = indices.map((index) => operandBit(stage, factors, 'a', index, live));
      if (edge && piece === 'low')
        a.push(live === stage.modes.all ? edge : stage.latched(edge, live));
      if (!needsComplement(this.scheme.cell)) return { a };
      const part = complementPart(a.length);
      return { a, not_a: stage.place(part, stage.numbered('not_a_part'), [a])[0] };
    });
  }
}

/** For signed operands, with the line of b between two digits. */
export function radix4Products(stage: GatedStage, factors: Factors, scheme: Scheme): GatedMatrix {
  const rows = new Radix4Rows(stage, factors, scheme);
  for (let row = 0; 2 * row < factors.b.length; row++) rows.addRow(row);
  return rows.matrix;
}
