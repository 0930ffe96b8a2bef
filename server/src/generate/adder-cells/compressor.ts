// The 4:2 cell and its forms for four bits. After sections 4.3.3 and 5.3.3 of Huang (2003).
import type { Wire } from '../bits';
import { adder } from '../networks';
import type { Part } from '../part';
import type { Stage } from '../stage';
import { nandMajority } from './full-adders';

const OUTPUTS = 'sum carry carry_out';

const whole = adder(
  'compressor',
  'a b c d carry_in',
  'A 4:2 compressor, three XORs deep. carry_out does not wait for carry_in.',
  'ab = a ^ b; cd = c ^ d; odd = ab ^ cd; carry_out = ab ? c : a; sum = odd ^ carry_in; carry = odd ? carry_in : d',
  OUTPUTS,
);

function simplified(shape: string, sum: string): Part {
  return adder(
    `compressor_${shape}`,
    'a b c d',
    `A 4:2 compressor of four bits, with a ${shape} of XORs for the sum.`,
    `carry_out = a & b; ab = a ^ b; ${sum}; ${nandMajority('ab', 'c', 'd')}`,
    OUTPUTS,
  );
}

const chain = simplified('chain', 'abc = ab ^ c; sum = abc ^ d');
const tree = simplified('tree', 'cd = c ^ d; sum = ab ^ cd');

function cellFor(stage: Stage, wires: readonly Wire[]): Part {
  if (wires.length === whole.inputs.length) return whole;
  const arrivals = wires.map((wire) => stage.readyAt(wire));
  const sumOf = (part: Part): number => stage.characteriser.arrivals(part, arrivals)[0];
  return sumOf(chain) < sumOf(tree) ? chain : tree;
}

/** Adds four or five bits of one column, given in pin order. Gives the sum, the carry, and the early carry for the next cell. */
export function compress(stage: Stage, column: number, wires: readonly Wire[]): Wire[] {
  const pins = wires.map((wire) => [wire]);
  return stage.place(cellFor(stage, wires), stage.numbered(`c42_${column}`), pins).flat();
}
