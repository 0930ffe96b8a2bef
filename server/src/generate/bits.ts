import { HIGH, LOW, RANDOM, type SignalStatistics } from './activity';

export interface Net {
  readonly name: string;
  /** Absent for a scalar. */
  readonly index?: number;
  readonly arrival: number;
  /** The output that drives it, where that is of a part in the same stage. */
  readonly port?: string;
  /** Worked out on demand. An operand's bit has none. */
  readonly activity?: () => SignalStatistics;
}

/** A value, on a net that may carry it inverted. */
export interface Wire {
  readonly net: Net;
  readonly inverted: boolean;
}

export const ONE = 'one';
/** Undefined is 0, as in the empty places of a row. */
export type Bit = Wire | typeof ONE | undefined;
/** By column. */
export type Row = readonly Bit[];

export function isWire(bit: Bit): bit is Wire {
  return typeof bit === 'object';
}

export function flipped({ net, inverted }: Wire): Wire {
  return { net, inverted: !inverted };
}

/** It costs nothing until a cell wants the other polarity. */
export function not(bit: Bit): Bit {
  if (isWire(bit)) return flipped(bit);
  return bit === ONE ? undefined : ONE;
}

export function arrivalOf(bit: Bit): number {
  return isWire(bit) ? bit.net.arrival : -1;
}

/** Of the net, whatever its polarity. */
export function activityOf(bit: Bit): SignalStatistics {
  if (isWire(bit)) return bit.net.activity?.() ?? RANDOM;
  return bit === ONE ? HIGH : LOW;
}

export function columnOf(rows: readonly Row[], column: number): Bit[] {
  return rows.map((row) => row[column]).filter((bit) => bit !== undefined);
}

/** The bits of a port or a register, which are there from the start. */
export function startingWires(name: string, width: number): Wire[] {
  return Array.from({ length: width }, (_, index) => ({
    net: { name, index, arrival: 0 },
    inverted: false,
  }));
}
