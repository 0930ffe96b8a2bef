import type { TokenList } from './token-list';
import { dataTypes, Kind, NAME, spellings, systemVerilogKeywords, words } from './vocabulary';

const isNewer = spellings.map((spelling) => systemVerilogKeywords.has(spelling));
const beforeName = words('. module macromodule primitive posedge negedge disable');
const beforeStatement = words('; ) : begin end else endcase endfunction endtask generate initial');
const afterVariable = words('= <= [ , ) ]');
const typeWords = words('reg integer signed unsigned packed function task void');

/** Outside SystemVerilog files, its keywords are names unless they are plainly used as keywords. */
export function settleKeywords(tokens: TokenList, path: string): void {
  if (/\.sv[hi]?$/i.test(path)) return;
  const kinds = tokens.kinds.items;
  let present: ReadonlySet<string> | undefined;
  const occurs = (word: string): boolean => (present ??= new Set(tokens.texts)).has(word);
  // Backwards, so that what follows a word is settled before the word is.
  for (let index = tokens.length - 1; index >= 0; index--) {
    if (isNewer[kinds[index]] && !usedAsKeyword(tokens, index, occurs)) kinds[index] = Kind.name;
  }
}

function usedAsKeyword(tokens: TokenList, at: number, occurs: (word: string) => boolean): boolean {
  const [before, word, after] = [tokens.at(at - 1), tokens.at(at), tokens.at(at + 1)];
  if (isLabel(tokens, at) || beforeName.has(before)) return false;
  if (/^(always_|end|join_)/.test(word)) return true;
  const isAfterLabel = isLabel(tokens, at - 1);
  const startsStatement = isAfterLabel || beforeStatement.has(before);
  switch (word) {
    case 'unique':
    case 'unique0':
    case 'priority':
      return after === 'if' || after.startsWith('case');
    case 'break':
    case 'continue':
      return startsStatement && after === ';';
    case 'return':
      return startsStatement && !afterVariable.has(after) && (after !== ';' || before !== ':');
    case 'assert':
    case 'assume':
    case 'cover':
    case 'restrict':
    case 'foreach':
      return startsStatement && (after === '(' || tokens.texts[at + 1] === 'property');
    case 'property':
      return ['assert', 'assume', 'cover', 'restrict'].includes(before) || occurs('endproperty');
    case 'do':
    case 'final':
      return startsStatement && after === 'begin';
    case 'inside':
    case 'enum':
    case 'struct':
    case 'union':
    case 'packed':
      return after === '{' || startsDeclaration(tokens, at);
    case 'timeunit':
    case 'timeprecision':
      return after === spellings[Kind.real];
    case 'class':
    case 'package':
    case 'interface':
    case 'program':
    case 'sequence':
    case 'checker':
    case 'clocking':
      return occurs(`end${word}`);
    default:
      return startsDeclaration(tokens, at);
  }
}

function isLabel(tokens: TokenList, at: number): boolean {
  return tokens.at(at - 1) === ':' && ['begin', 'end', 'fork'].includes(tokens.at(at - 2));
}

/** Whether a type or a declared name follows, as in `bit [3:0] x` but not `bit[3] = x`. */
function startsDeclaration(tokens: TokenList, at: number): boolean {
  let next = at + 1;
  for (let depth = 0; depth > 0 || tokens.at(next) === '['; next++) {
    const token = tokens.at(next);
    if (token === '[') depth++;
    else if (token === ']') depth--;
    else if (token === '' || token === ';' || next - at > 256) return false;
  }
  const after = tokens.at(next);
  const before = tokens.at(at - 1);
  if (after === "'" || typeWords.has(after) || dataTypes.has(after)) return true;
  if (after === '{') return ['enum', 'packed'].includes(before);
  // `bit u0 (…)` is an instance of a module that is called bit.
  const isInstance =
    tokens.at(next + 1) === '(' && !['function', 'automatic', 'static'].includes(before);
  return after === NAME && !isInstance;
}
