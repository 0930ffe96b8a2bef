// The parallel schemes with three control signals (Huang 2003, tables 2.2 to 2.4 and 2.10).
import { parallelRecoder, type Scheme } from './frame';
import type { ProductCell } from './row';

const TWO = '~hi & lo & below | hi & ~lo & ~below';
/** Not for 111, which is -0. */
export const NEGATIVE = 'hi & ~(lo & below)';

export const selectThenNegate: ProductCell = {
  name: 'select_negate',
  about: 'an AOI22 that picks a or 2a, then an XNOR that negates',
  controls: 'neg two one',
  output: '~(~(one & x | two & x_below) ^ neg)',
};

export const negateThenSelect: ProductCell = {
  name: 'negate_select',
  about: 'an XNOR that negates, then an OAI22 that picks a or 2a',
  controls: 'neg not_two not_one',
  shared: '~(x ^ neg)',
  output: '~((not_one | nx) & (not_two | nx_below))',
};

export const pr3a: Scheme = {
  about: 'Radix 4 with neg, two and one. The digit -0 makes a row of ones, plus 1.',
  recoder: parallelRecoder('pr3a', selectThenNegate.controls, [
    'assign neg = hi;',
    `assign two = ${TWO};`,
    'assign one = lo ^ below;',
    'assign cor = hi;',
  ]),
  cell: selectThenNegate,
};

export const pr3b: Scheme = {
  about: 'Radix 4 with neg, two and zero, which clears the row for +0 and -0.',
  recoder: parallelRecoder('pr3b', 'neg two zero', [
    `assign neg = ${NEGATIVE};`,
    `assign two = ${TWO};`,
    'assign zero = hi & lo & below | ~hi & ~lo & ~below;',
    'assign cor = neg;',
  ]),
  cell: {
    name: 'pr3b',
    about: 'a multiplexer that picks a or 2a, an XNOR that negates and a NOR that clears',
    controls: 'neg two zero',
    output: '~(~((two ? x_below : x) ^ neg) | zero)',
  },
};

export const pr3c: Scheme = {
  about: 'Radix 4 with neg, pos and two. With neither neg nor pos, the row is 0.',
  recoder: parallelRecoder('pr3c', 'neg pos two', [
    `assign neg = ${NEGATIVE};`,
    'assign pos = ~hi & (lo | below);',
    'assign two = ~(lo ^ below);',
    'assign cor = neg;',
  ]),
  cell: {
    name: 'pr3c',
    about: 'a multiplexer that gives a, ~a or 0, then one that doubles',
    controls: 'neg pos two',
    shared: 'x ? pos : neg',
    output: 'two ? nx_below : nx',
  },
};

export const npr3a: Scheme = {
  about: 'As pr3a, but -0 is not negated, so the sign bits of a small b make rows of zeros.',
  recoder: parallelRecoder('npr3a', selectThenNegate.controls, [
    `assign neg = ${NEGATIVE};`,
    `assign two = ${TWO};`,
    'assign one = lo ^ below;',
    'assign cor = neg;',
  ]),
  cell: selectThenNegate,
};

export const npr3b: Scheme = {
  about: 'As npr3a, but each cell negates before it selects, which balances its paths.',
  recoder: parallelRecoder('npr3b', negateThenSelect.controls, [
    `assign neg = ${NEGATIVE};`,
    `assign not_two = ~(${TWO});`,
    'assign not_one = ~(lo ^ below);',
    'assign cor = neg;',
  ]),
  cell: negateThenSelect,
};
