import type { Stretch } from './lower/cursor';
import { regionEnds } from './lower/skipping';
import type { TokenList } from './tokens/token-list';
import { gates, NAME, spellings, words } from './tokens/vocabulary';

export interface Outline {
  readonly modules: readonly Stretch[];
  /** Parameters, types, subroutines and imports that stand outside every module. */
  readonly declarations: readonly Stretch[];
  /** Each `endmodule` that ends nothing. */
  readonly strayEnds: readonly number[];
  /** The first keyword of each run of logic that stands outside every module. */
  readonly strayItems: readonly number[];
}

const opens = spellings.map((word) => ['module', 'macromodule', 'primitive'].includes(word));
const closes = spellings.map((word) => ['endmodule', 'endprimitive'].includes(word));
const declarationKeywords = words('parameter localparam typedef import function task');
const logicKeywords = new Set([...gates, ...words('assign always always_comb always_ff')]);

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
      if (from === undefined) strayEnds.push(token);
      else modules.push({ from, to: afterLabel(tokens, token + 1) });
      from = undefined;
    }
  }
  if (from !== undefined) modules.push({ from, to: tokens.length });
  const { declarations, strayItems } = betweenModules(tokens, modules);
  // A file with no module is a piece to be included, and a stray end has its own message.
  const isWhole = modules.length > 0 && strayEnds.length === 0;
  return { modules, declarations, strayEnds, strayItems: isWhole ? strayItems : [] };
}

function betweenModules(
  tokens: TokenList,
  modules: readonly Stretch[],
): Pick<Outline, 'declarations' | 'strayItems'> {
  const declarations: Stretch[] = [];
  const strayItems: number[] = [];
  for (let index = 0; index <= modules.length; index++) {
    const end = modules.at(index)?.from ?? tokens.length;
    let stray: number | undefined;
    for (let from = index === 0 ? 0 : modules[index - 1].to; from < end;) {
      const word = tokens.at(from);
      const to = constructEnd(tokens, from, end);
      if (declarationKeywords.has(word)) declarations.push({ from, to });
      else if (logicKeywords.has(word)) stray ??= from;
      from = to;
    }
    if (stray !== undefined) strayItems.push(stray);
  }
  return { declarations, strayItems };
}

function constructEnd(tokens: TokenList, from: number, end: number): number {
  const word = tokens.at(from);
  const isSubroutine = word === 'function' || word === 'task';
  const keyword = isSubroutine ? `end${word}` : regionEnds.get(word);
  if (keyword === undefined && !declarationKeywords.has(word)) return from + 1;
  for (let token = from, depth = 0; token < end; token++) {
    const next = tokens.at(token);
    if (next === keyword) return afterLabel(tokens, token + 1);
    if (next.endsWith('{')) depth++;
    else if (next === '}') depth--;
    else if (next === ';' && depth <= 0 && keyword === undefined) return token + 1;
  }
  return end;
}

function afterLabel(tokens: TokenList, token: number): number {
  return tokens.at(token) === ':' && tokens.at(token + 1) === NAME ? token + 2 : token;
}
