// Whether a module might be a multiplier, from its text alone. It only decides what is looked at unasked.
import { memoise } from '../common/memo';
import type { Designs } from '../project/designs';
import { childrenOf } from '../project/hierarchy';
import type { Declaration, ModuleAst } from '../syntax/ast';
import type { ParsedModule } from '../syntax/parsed';
import { itemsWithin } from '../syntax/walk';
import { isIgnored } from './directives/read';
import { isMultiplierName, says } from './names';

/**
 * `shaped`: its ports and its size suit a multiplier. `unclocked`: they do not, but it has no clock,
 * and such a design is quickly recognised or dismissed.
 */
export type Prospect = 'shaped' | 'unclocked' | 'none';

/** A board's top may have a word for each digit of its display. */
const MOST_WORDS = { clocked: 5, unclocked: 9 };
/** With no word among its inputs, the operands must be single bits. */
const LEAST_SINGLE_INPUTS = 4;
/** In the clocked procedures of a design. A multiplier has a few hundred, and a small processor 5,000. */
const MOST_CLOCKED_TOKENS = 2000;

function isWord({ type: { base, packed }, unpacked }: Declaration): boolean {
  const isBit = base === 'implicit' || base === 'logic' || base === 'bit';
  return !isBit || packed.length + unpacked.length > 0;
}

const portsOf = memoise(({ items }: ModuleAst) => {
  const declarations = items.filter((item) => item.kind === 'declaration');
  // `output p; reg [7:0] p;` gives the width apart from the direction.
  const words = new Set(declarations.filter(isWord).map(({ name }) => name.name));
  const ports = declarations.filter(({ direction }) => direction);
  const inputs = ports.filter(({ direction }) => direction !== 'output');
  const wordsAmong = (list: readonly Declaration[]): Declaration[] =>
    list.filter(({ name }) => words.has(name.name));
  return {
    inputs: inputs.length,
    inputWords: wordsAmong(inputs).length,
    outputWords: wordsAmong(ports).length - wordsAmong(inputs).length,
    hasAddress: wordsAmong(ports).some(({ name }) => says(name, 'address')),
  };
});

const clockedTokens = memoise(({ items }: ModuleAst): number =>
  itemsWithin(items)
    .filter((item) => item.kind === 'process' && item.events.some(({ edge }) => edge))
    .reduce((sum, { first, last }) => sum + last - first, 0),
);

/** Stops counting, and so parsing, once there are too many. */
export function clockedTokensWithin(designs: Designs, top: ParsedModule): number {
  const reached = new Set([top]);
  let tokens = 0;
  for (const module of reached) {
    tokens += clockedTokens(module.ast);
    if (tokens > MOST_CLOCKED_TOKENS) break;
    for (const child of childrenOf(designs, module)) reached.add(child);
  }
  return tokens;
}

export const hasDirective = (module: ParsedModule): boolean =>
  module.directives.length > 0 && !isIgnored(module);

export const isNamedMultiplier = memoise(
  (module: ParsedModule): boolean => isMultiplierName(module.ast.name.name) && !isIgnored(module),
);

export function prospectOf(designs: Designs, module: ParsedModule): Prospect {
  if (isIgnored(module)) return 'none';
  const { inputs, inputWords, outputWords, hasAddress } = portsOf(module.ast);
  const tokens = clockedTokensWithin(designs, module);
  const isPlain = inputWords === 2 && outputWords === 1;
  const fits =
    !hasAddress &&
    (inputWords > 0 || inputs >= LEAST_SINGLE_INPUTS) &&
    Math.max(inputWords, outputWords) <= MOST_WORDS[tokens > 0 ? 'clocked' : 'unclocked'] &&
    (tokens <= MOST_CLOCKED_TOKENS || isPlain);
  if (fits) return 'shaped';
  return tokens > 0 ? 'none' : 'unclocked';
}
