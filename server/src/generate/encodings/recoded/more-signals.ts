// The parallel schemes with four or five control signals (Huang 2003, tables 2.5 to 2.7).
import { parallelRecoder, type Scheme } from './frame';
import { NEGATIVE } from './three-signal';

export const pr4a: Scheme = {
  about: 'Radix 4 with neg, and one each of two, one and zero.',
  recoder: parallelRecoder('pr4a', 'neg two one zero', [
    'wire unlike_below = hi ^ below;',
    'wire unlike_lo = hi ^ lo;',
    'assign neg = hi;',
    'assign two = unlike_below & unlike_lo;',
    'assign one = lo ^ below;',
    'assign zero = ~(unlike_below | unlike_lo);',
    'assign cor = hi & ~zero;',
  ]),
  cell: {
    name: 'pr4a',
    about: 'a multiplexer that negates, then an AOI22 and a NOR that pick a, 2a or 0',
    controls: 'neg two one zero',
    shared: 'neg ? not_x : x',
    output: '~(~(one & nx | two & nx_below) | zero)',
  },
};

export const pr4b: Scheme = {
  about: 'Radix 4 with neg, tz, one and z: two gates on every path, against glitches.',
  recoder: parallelRecoder('pr4b', 'neg tz one z', [
    'assign neg = hi;',
    '// tz is two or zero, and z tells which. one has a gate of its own, so that it is no later.',
    'assign tz = ~(lo ^ below);',
    'assign one = lo ^ below;',
    'assign z = ~(hi ^ lo);',
    `assign cor = ${NEGATIVE};`,
  ]),
  cell: {
    name: 'pr4b',
    about: 'an XNOR that negates, then an OAI32 that picks a, 2a or 0',
    controls: 'neg tz one z',
    shared: '~(x ^ neg)',
    output: '~((one | z | nx_below) & (tz | nx))',
  },
};

export const pr5: Scheme = {
  about: 'Radix 4 with a signal for each of +2, -2, +1 and -1. With none of them, the row is 0.',
  recoder: parallelRecoder('pr5', 'p2 n2 p1 n1', [
    'wire odd = lo ^ below;',
    'assign p2 = ~hi & lo & below;',
    'assign n2 = hi & ~lo & ~below;',
    'assign p1 = ~hi & odd;',
    'assign n1 = hi & odd;',
    `assign cor = ${NEGATIVE};`,
  ]),
  cell: {
    name: 'pr5',
    about: 'two AOI22s and a NAND',
    controls: 'p2 n2 p1 n1',
    output: '~(~(p1 & x | n1 & not_x) & ~(p2 & x_below | n2 & not_x_below))',
  },
};
