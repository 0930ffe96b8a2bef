import { remembered } from '../../common/memo';
import { columnOf, isWire, not, ONE, type Bit, type Row } from '../bits';
import type { Adder } from '../choice';
import type { Stage } from '../stage';
import { fittedGates, type Column, type PrefixGates } from './prefix-gates';

/** How many of the columns `low` to `high` form the upper part of their group. They count from the first that can carry. */
export type Split = (high: number, low: number) => number;

/** Gates that fold their constants. */
class CarryNetwork {
  private readonly generates = new Map<string, Bit>();
  private readonly propagates = new Map<string, Bit>();

  constructor(
    private readonly stage: Stage,
    private readonly gates: PrefixGates,
    private readonly columns: readonly Column[],
    private readonly first: number,
    private readonly split: Split,
  ) {}

  generate(high: number, low: number): Bit {
    if (high === low) return this.columns[high].carry;
    return remembered(this.generates, `${high}_${low}`, () => {
      const middle = this.middleOf(high, low);
      const [upper, lower] = [this.generate(high, middle), this.generate(middle - 1, low)];
      const through = lower && this.propagate(high, middle);
      const name = `g${high}_${low}`;
      if (isWire(upper) && isWire(through) && isWire(lower))
        return this.gates.place(this.stage, 'carry', name, [upper, through, lower]);
      return not(this.and(name, not(upper), not(this.and(`t${high}_${low}`, through, lower))));
    });
  }

  private propagate(high: number, low: number): Bit {
    if (high === low) return remembered(this.propagates, `${high}`, this.columns[high].passes);
    return remembered(this.propagates, `${high}_${low}`, () => {
      const middle = this.middleOf(high, low);
      return this.and(
        `p${high}_${low}`,
        this.propagate(high, middle),
        this.propagate(middle - 1, low),
      );
    });
  }

  private middleOf(high: number, low: number): number {
    return high + 1 - this.split(high - this.first, low - this.first);
  }

  private and(name: string, a: Bit, b: Bit): Bit {
    if (!a || !b) return undefined;
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    return this.gates.place(this.stage, 'and', name, [a, b]);
  }
}

function xor(stage: Stage, gates: PrefixGates, name: string, a: Bit, b: Bit): Bit {
  if (isWire(a) && isWire(b)) return gates.place(stage, 'parity', name, [a, b]);
  const [constant, other] = isWire(a) ? [b, a] : [a, b];
  return constant === ONE ? not(other) : other;
}

/** `splitFor` sees each column's propagate (`sum`) and generate (`carry`), from the first that can carry to the last whose carry is used. */
export function prefixAdder(
  about: string,
  splitFor: (columns: readonly Column[], stage: Stage) => Split,
  gates = fittedGates,
): Adder {
  const build = (stage: Stage, rows: readonly Row[]): Row => {
    stage.heading('Propagate (sum) and generate (carry) of each column');
    const columns = Array.from({ length: stage.width }, (_, column) =>
      gates.column(stage, column, columnOf(rows, column)),
    );
    const first = columns.findIndex(({ carry }) => carry !== undefined);
    if (first < 0) return columns.map(({ sum }) => sum);
    const network = new CarryNetwork(
      stage,
      gates,
      columns,
      first,
      splitFor(columns.slice(first, -1), stage),
    );
    stage.heading(
      'Groups of columns, high_low. A net may hold the inverse of what it is named for.',
    );
    const carries = columns.map((_, column) =>
      column > first ? network.generate(column - 1, first) : undefined,
    );
    stage.heading('Sums');
    return columns.map(({ sum }, column) => xor(stage, gates, `s${column}`, sum, carries[column]));
  };
  return { about, build };
}
