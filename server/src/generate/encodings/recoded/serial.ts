// The schemes with the digits -1 to 2, and a carry from each to the next (Huang 2003, tables 2.8, 2.11 and 2.12).
import { serialRecoder, type Scheme } from './frame';
import { pr5 } from './more-signals';
import { negateThenSelect, npr3a, npr3b, pr3b, selectThenNegate } from './three-signal';

const TWO = '~hi & lo & cin | hi & ~lo & ~cin';
const CARRY = 'assign cout = hi & (lo | cin);';

export const sr3: Scheme = {
  about: 'Serial radix 4, digits -1 to 2, with neg, one and zero.',
  recoder: serialRecoder('sr3', 'neg one zero', [
    CARRY,
    'assign neg = cout;',
    'assign one = lo ^ cin;',
    'assign zero = hi & lo & cin | ~hi & ~lo & ~cin;',
    'assign cor = hi & one;',
  ]),
  cell: {
    name: 'sr3',
    about: 'a multiplexer that negates, one that picks that or 2a, and a NOR that clears',
    controls: 'neg one zero',
    output: '~((one ? (neg ? x : not_x) : not_x_below) | zero)',
  },
  last: pr3b,
};

export const nsr3a: Scheme = {
  about: 'Serial radix 4 with the cells of npr3a.',
  recoder: serialRecoder('nsr3a', selectThenNegate.controls, [
    CARRY,
    'assign neg = hi & one;',
    `assign two = ${TWO};`,
    'assign one = lo ^ cin;',
    'assign cor = neg;',
  ]),
  cell: selectThenNegate,
  last: npr3a,
};

export const nsr3b: Scheme = {
  about: 'Serial radix 4 with the cells of npr3b.',
  recoder: serialRecoder('nsr3b', negateThenSelect.controls, [
    CARRY,
    'assign neg = hi & ~not_one;',
    `assign not_two = ~(${TWO});`,
    'assign not_one = ~(lo ^ cin);',
    'assign cor = neg;',
  ]),
  cell: negateThenSelect,
  last: npr3b,
};

export const nsr4: Scheme = {
  about: 'Serial radix 4 with a signal for each of +2, +1 and -1, so a cell is one AND-OR gate.',
  recoder: serialRecoder('nsr4', 'p2 p1 n1', [
    'wire odd = lo ^ cin;',
    CARRY,
    `assign p2 = ${TWO};`,
    'assign p1 = ~hi & odd;',
    'assign n1 = hi & odd;',
    'assign cor = n1;',
  ]),
  cell: {
    name: 'nsr4',
    about: 'an AOI222 and an inverter',
    controls: 'p2 p1 n1',
    output: '~(~(p2 & x_below | p1 & x | n1 & not_x))',
  },
  last: pr5,
};
