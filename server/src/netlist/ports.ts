// A circuit's ports, as numbers.
import type { Circuit } from './circuit';

/** A number that a design reads or writes: a port, or scalar ports taken together. */
export interface WordInfo {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
}

/** Port bits are numbered through all ports in order, each from its least significant bit. */
export interface Word extends WordInfo {
  /** Port bits, least significant first. */
  readonly bits: readonly number[];
}

/** The signal of each port bit. */
export function portSignals({ ports }: Circuit): number[] {
  return ports.flatMap(({ signals }) => Array.from(signals));
}

/** One word per port, in port order. */
export function portWords({ ports }: Circuit, direction?: 'input' | 'output'): Word[] {
  let next = 0;
  return ports
    .map(({ name, signed, signals }) => {
      const bits = Array.from(signals, () => next++);
      return { name, signed, width: bits.length, bits };
    })
    .filter((_, index) => !direction || ports[index].direction === direction);
}

/** Per port bit: 0, 1, or anything else for unknown. */
export type PortValues = Uint8Array;

export interface PortInfo extends WordInfo {
  readonly direction: 'input' | 'output';
  /** The declared range. */
  readonly msb: number;
  readonly lsb: number;
}

export function portInfos({ ports }: Circuit): PortInfo[] {
  return ports.map(({ signals, ...port }) => ({ ...port, width: signals.length }));
}

export const wordInfo = ({ name, width, signed }: WordInfo): WordInfo => ({ name, width, signed });

export function totalWidth(words: readonly { readonly width: number }[] = []): number {
  return words.reduce((sum, { width }) => sum + width, 0);
}
