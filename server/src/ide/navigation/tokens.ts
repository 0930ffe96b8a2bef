// The text as it is written: the syntax tree leaves out half-typed statements and testbench code.
import { Lexer } from '../../syntax/tokens/lexer';
import { Kind, spellings, systemVerilogKeywords } from '../../syntax/tokens/vocabulary';

export interface Token {
  readonly kind: number;
  /** An escaped name comes without its backslash. */
  readonly text: string;
  /** A keyword, directive or punctuation mark; empty for a name, whatever it spells. */
  readonly mark: string;
  readonly start: number;
  readonly end: number;
}

export function* scan(text: string): Generator<Token> {
  const lexer = new Lexer(text, () => undefined);
  while (lexer.next() !== Kind.end) {
    const { kind, value, start, end } = lexer;
    yield { kind, text: value, mark: kind === Kind.name ? '' : value, start, end };
  }
}

export function tokensOf(text: string): Token[] {
  return [...scan(text)].filter(({ kind }) => kind !== Kind.comment);
}

/** Verilog files may use the keywords of SystemVerilog as names. */
export function mayBeName(token: Token | undefined): boolean {
  return !!token && (token.kind === Kind.name || systemVerilogKeywords.has(spellings[token.kind]));
}

export function tokenAt(tokens: readonly Token[], index: number): Token | undefined {
  return index < 0 ? undefined : tokens.at(index);
}

export function markAt(tokens: readonly Token[], index: number): string | undefined {
  return tokenAt(tokens, index)?.mark;
}

export function nesting({ mark }: Token): number {
  if (['(', '[', '{', "'{"].includes(mark)) return 1;
  return [')', ']', '}'].includes(mark) ? -1 : 0;
}

/** The bracket that is still open before this token in its statement, or -1. */
export function openerOf(tokens: readonly Token[], index: number): number {
  for (let at = index - 1, depth = 0; at >= 0 && tokens[at].mark !== ';'; at--) {
    depth += nesting(tokens[at]);
    if (depth > 0) return at;
  }
  return -1;
}

/** From the last token of `name[i][j]` to the name. */
export function beforeSelects(tokens: readonly Token[], last: number): number {
  let at = last;
  while (markAt(tokens, at) === ']') at = openerOf(tokens, at) - 1;
  return at;
}

export interface ConnectionList {
  readonly module: string;
  readonly of: 'port' | 'parameter';
}

/** Whose ports or parameters the bracket at `open` holds, if it is an instance's. */
export function connectionListAt(
  tokens: readonly Token[],
  open: number,
): ConnectionList | undefined {
  const listOf = (at: number, of: ConnectionList['of']): ConnectionList | undefined =>
    mayBeName(tokenAt(tokens, at)) && markAt(tokens, at - 1) !== 'module'
      ? { module: tokens[at].text, of }
      : undefined;
  if (markAt(tokens, open) !== '(') return undefined;
  if (markAt(tokens, open - 1) === '#') return listOf(open - 2, 'parameter');
  for (let bracket = open; ;) {
    const name = beforeSelects(tokens, bracket - 1);
    if (!mayBeName(tokenAt(tokens, name))) return undefined;
    if (markAt(tokens, name - 1) === ',' && markAt(tokens, name - 2) === ')') {
      bracket = openerOf(tokens, name - 2);
      continue;
    }
    const last = markAt(tokens, name - 1) === ')' ? openerOf(tokens, name - 1) : name - 1;
    return listOf(markAt(tokens, last - 1) === '#' ? last - 2 : name - 1, 'port');
  }
}
