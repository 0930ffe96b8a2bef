import { earliestFirst, earliestFirstAndOr } from './adders/earliest-first';
import { brentKung, koggeStone, lookahead, sklansky } from './adders/regular';
import { ripple } from './adders/ripple';
import { booth4 } from './encodings/booth4';
import { negateFirst } from './encodings/negate-first';
import { recodings } from './encodings/recoded';
import { simple } from './encodings/simple';
import { array } from './reductions/array';
import { dadda } from './reductions/dadda';
import { eolrlf } from './reductions/eolrlf';
import { leapfrog } from './reductions/leapfrog';
import { lr4to2 } from './reductions/lr-4to2';
import { lrArray } from './reductions/lr-array';
import { lrCra } from './reductions/lr-cra';
import { tdm } from './reductions/tdm';
import { tree4to2 } from './reductions/tree-4to2';
import { tree9to4 } from './reductions/tree-9to4';
import { ullrlf } from './reductions/ullrlf';
import { upperLower } from './reductions/upper-lower';
import { wallace } from './reductions/wallace';

/** These names are public: never rename one. */
export const choices = {
  encoding: { simple, booth4, 'negate-first': negateFirst, ...recodings },
  reduction: {
    array,
    wallace,
    dadda,
    'tree-4to2': tree4to2,
    tdm,
    'lr-array': lrArray,
    'lr-cra': lrCra,
    'lr-4to2': lr4to2,
    leapfrog,
    'upper-lower': upperLower,
    eolrlf,
    ullrlf,
    'tree-9to4': tree9to4,
  },
  adder: {
    ripple,
    lookahead,
    sklansky,
    'brent-kung': brentKung,
    'kogge-stone': koggeStone,
    'earliest-first': earliestFirst,
    'earliest-first-ao': earliestFirstAndOr,
  },
};

export type Architecture = {
  readonly [Option in keyof typeof choices]: keyof (typeof choices)[Option];
};

export const defaultArchitecture: Architecture = {
  encoding: 'simple',
  reduction: 'dadda',
  adder: 'sklansky',
};

export const presets: Readonly<Record<string, Architecture & { readonly about: string }>> = {
  'compact-booth': {
    about: 'The compact Booth multiplier by GitHub user lauchinyuan, at any width.',
    encoding: 'negate-first',
    reduction: 'tree-4to2',
    adder: 'ripple',
  },
};
