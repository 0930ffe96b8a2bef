import type { Stretch } from './lower/cursor';
import type { TokenList } from './tokens/token-list';
import { NAME, spellings } from './tokens/vocabulary';

export interface Outline {
  readonly modules: readonly Stretch[];
  /** Each `endmodule` that ends nothing. */
  readonly strayEnds: readonly number[];
}

const opens = spellings.map((word) => ['module', 'macromodule', 'primitive'].includes(word));
const closes = spellings.map((word) => ['endmodule', 'endprimitive'].includes(word));

/** Finds the modules. One that lacks its `endmodule` runs up to the next module. */
export function outline(tokens: TokenList): Outline {
  const kinds = tokens.kinds.items;
  const modules: Stretch[] = [];
  const strayEnds: number[] = [];
  let from: number | undefined;
  for (let token = 0; token < tokens.length; token++) {
    if (opens[kinds[token]] && tokens.at(token - 1) !== 'extern') {
      if (from !== undefined) modules.push({ from, to: token });
      from = token;
    } else if (closes[kinds[token]]) {
      const isLabelled = tokens.at(token + 1) === ':' && tokens.at(token + 2) === NAME;
      if (from === undefined) strayEnds.push(token);
      else modules.push({ from, to: token + (isLabelled ? 3 : 1) });
      from = undefined;
    }
  }
  if (from !== undefined) modules.push({ from, to: tokens.length });
  return { modules, strayEnds };
}
