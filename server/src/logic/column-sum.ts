import type { XorAndAlgebra } from './evaluate';
import type { Term } from './polynomial';

/** The position of the lowest set bit of a number other than 0. */
export function columnOf(weight: bigint): number {
  return (weight & -weight).toString(2).length - 1;
}

/** A sum of terms modulo 2^width, laid out for adding up column by column. */
export class ColumnSum {
  private readonly columns: {
    readonly monomial: readonly number[];
    readonly inverted: boolean;
  }[][];
  private constant = 0n;

  constructor(terms: readonly Term[], width: number) {
    this.columns = Array.from({ length: width }, () => []);
    for (const { monomial, coefficient } of terms) {
      if (monomial.length === 0) this.constant += coefficient;
      else this.spread(monomial, BigInt.asIntN(width, coefficient));
    }
    this.constant = BigInt.asUintN(width, this.constant);
  }

  /** Least significant first, and made only when asked for. */
  *bits(logic: XorAndAlgebra, values: Int32Array): Generator<number> {
    const constant = this.constant.toString(2);
    let carries: number[] = [];
    for (const [column, entries] of this.columns.entries()) {
      const waiting = entries
        .map(
          ({ monomial, inverted }) =>
            monomial.reduce((all, node) => logic.and(all, values[node]), logic.one) ^
            (inverted ? logic.one : 0),
        )
        .concat(carries);
      carries = [];
      let sum = constant[constant.length - 1 - column] === '1' ? logic.one : 0;
      for (let index = 0; index < waiting.length; index += 2) {
        const [a, b] = [waiting[index], waiting.at(index + 1) ?? 0];
        const half = logic.xor(a, b);
        const carry = logic.xor(logic.and(a, b), logic.and(half, sum));
        if (carry !== 0) carries.push(carry);
        sum = logic.xor(half, sum);
      }
      yield sum;
    }
  }

  /** As signed digits, with −x written as ~x − 1. */
  private spread(monomial: readonly number[], coefficient: bigint): void {
    for (let rest = coefficient; rest !== 0n;) {
      const column = columnOf(rest);
      if (column >= this.columns.length) return;
      const weight = 1n << BigInt(column);
      const inverted = (rest & (weight << 1n)) !== 0n;
      this.columns[column].push({ monomial, inverted });
      if (inverted) this.constant -= weight;
      rest += inverted ? weight : -weight;
    }
  }
}
