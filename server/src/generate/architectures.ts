import { earliestFirst } from './adders/earliest-first';
import { brentKung, koggeStone, lookahead, sklansky } from './adders/regular';
import { ripple } from './adders/ripple';
import { booth4 } from './encodings/booth4';
import { negateFirst } from './encodings/negate-first';
import { simple } from './encodings/simple';
import { array } from './reductions/array';
import { dadda } from './reductions/dadda';
import { tdm } from './reductions/tdm';
import { tree4to2 } from './reductions/tree-4to2';
import { wallace } from './reductions/wallace';

/** These names are public: never rename one. */
export const choices = {
  encoding: { simple, booth4, 'negate-first': negateFirst },
  reduction: { array, wallace, dadda, 'tree-4to2': tree4to2, tdm },
  adder: {
    ripple,
    lookahead,
    sklansky,
    'brent-kung': brentKung,
    'kogge-stone': koggeStone,
    'earliest-first': earliestFirst,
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
