import { columnOf, type Bit, type Row } from '../bits';
import type { Stage } from '../stage';

export function toColumns({ width }: Stage, rows: readonly Row[]): Bit[][] {
  return Array.from({ length: width }, (_, column) => columnOf(rows, column));
}

export function toTwoRows(columns: readonly (readonly Bit[])[]): Row[] {
  return [0, 1].map((row) => columns.map((bits) => bits[row]));
}

/** As many rows as the highest column has bits. */
export function toRows(columns: readonly (readonly Bit[])[]): Row[] {
  const height = Math.max(...columns.map((bits) => bits.length));
  return Array.from({ length: height }, (_, row) => columns.map((bits) => bits[row]));
}
