// The full adders of sections 4.3.1 and 5.3.2 of Huang (2003). They differ only in their carry.
import { adder, plainCells } from '../networks';

export interface FullAdder {
  readonly about: string;
  /** With the half adders that go with it. */
  readonly cells: typeof plainCells;
}

/** The gates of a carry that is two NANDs away from each of its inputs. */
export function nandMajority(a: string, b: string, c: string): string {
  return `n0 = ~(${a} & ${b}); n1 = ~(${a} & ${c}); n2 = ~(${b} & ${c}); carry = ~(n0 & n1 & n2)`;
}

const smallCells = {
  half: adder('half_adder_xor', 'a b', 'A half adder.', 'sum = a ^ b; carry = a & b'),
  halfPlusOne: adder(
    'half_adder_plus_one_xnor',
    'a b',
    'Adds two bits and a constant 1.',
    'sum = a ~^ b; carry = a | b',
  ),
  parity: plainCells.parity,
};

function fullAdder(name: string, about: string, carry: string): FullAdder {
  const gates = `odd = a ^ b; sum = odd ^ c; ${carry}`;
  const full = adder(`full_adder_${name}`, 'a b c', `${about} c is the fast pin.`, gates);
  return { about, cells: { ...smallCells, full } };
}

export const mux = fullAdder(
  'mux',
  'Two XORs, and a multiplexer for the carry.',
  'carry = odd ? c : a',
);

export const nand2 = fullAdder(
  'nand2',
  'Two XORs, and three NAND2s for the carry.',
  'n = ~(a & b); k = ~(odd & c); carry = ~(n & k)',
);

export const nand3 = fullAdder(
  'nand3',
  'Two XORs, and a carry of three NAND2s and a NAND3 that waits for neither.',
  nandMajority('a', 'b', 'c'),
);
