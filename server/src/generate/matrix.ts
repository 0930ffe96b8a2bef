import { isWire, not, ONE, type Bit, type Row } from './bits';

/** Partial products as they are made: bits with weights, of either sign, modulo 2^width. */
export class BitMatrix {
  private readonly rows: Bit[][] = [];
  private constant = 0n;

  constructor(readonly width: number) {}

  /** Where the place is taken, the bit goes into the next row that has room. */
  add(row: number, column: number, bit: Bit): void {
    if (bit === undefined || column >= this.width) return;
    let free = row;
    while (this.rows.at(free)?.[column] !== undefined) free++;
    while (this.rows.length <= free) this.rows.push([]);
    this.rows[free][column] = bit;
  }

  /** −x is ~x − 1. All the −1s make one constant, which is how sign extension is folded away. */
  subtract(row: number, column: number, bit: Bit): void {
    this.add(row, column, not(bit));
    this.constant -= 1n << BigInt(column);
  }

  /** `bits` start at `column`; if they are signed, the last weighs negative. */
  addRow(row: number, column: number, bits: readonly Bit[], signed: boolean): void {
    bits.forEach((bit, index) =>
      this[signed && index === bits.length - 1 ? 'subtract' : 'add'](row, column + index, bit),
    );
  }

  /** The rows, with the constant's ones worked in. */
  finish(): Row[] {
    const [first] = this.rows;
    for (let column = 0; column < this.width; column++) {
      if (((this.constant >> BigInt(column)) & 1n) === 0n) continue;
      const bit = first[column];
      if (isWire(bit) && column === first.length - 1) {
        // x + 1 is ~x, with x as the carry.
        first[column] = not(bit);
        this.add(0, column + 1, bit);
      } else {
        this.add(
          Math.max(
            0,
            this.rows.findIndex((row) => row.length === column),
          ),
          column,
          ONE,
        );
      }
    }
    return this.rows;
  }
}
