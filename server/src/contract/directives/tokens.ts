import * as l10n from '@vscode/l10n';
import { escaped, isIdentifier } from '../../syntax/print';

/** Offsets into one directive's text; `end` is exclusive. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Extent {
  readonly kind: 'name' | 'number' | 'symbol' | 'end';
  /** An escaped name comes without its backslash. */
  readonly text: string;
}

/** What is wrong with a directive, as a phrase in lower case. */
export class DirectiveFault extends Error {
  constructor(
    readonly extent: Extent,
    cause: string,
  ) {
    super(cause);
  }
}

/** Enough to spell out the ports of a 256×256 multiplier bit by bit. */
const MOST_TOKENS = 20_000;

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['name', /\\\S+|[a-z_$][\w$]*/iy],
  ['number', /(?:\d[\d_]*\s*)?'s?[bodh]\s*[\w?]+|\d*\.?\d+e[+-]\d+|\.?\d[\w.]*/iy],
  ['symbol', /<<<?|>>>?|[=!]==?|[<>]=|&&|\|\||\*\*|[+-]:|\S/uy],
];

/** A directive has no keywords that a name could be taken for. */
export function directiveName(name: string): string {
  return isIdentifier(name) ? name : escaped(name);
}

function tokenAt(source: string, start: number, oddNames: readonly string[]): Token {
  const odd = oddNames.find(
    (name) => source.startsWith(name, start) && !/[\w$]/.test(source.charAt(start + name.length)),
  );
  if (odd) return { kind: 'name', text: odd, start, end: start + odd.length };
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text: text.replace(/^\\(?=.)/, ''), start, end: start + text.length };
  }
  return { kind: 'end', text: '', start, end: start };
}

/** The tokens of one directive, up to any comment after it. */
export class Tokens {
  private ahead: Token;
  private count = 0;
  /** Where the last token that was taken ends. */
  end = 0;

  /** `oddNames`, longest first, are taken as names even without their backslash. */
  constructor(
    readonly source: string,
    private readonly oddNames: readonly string[] = [],
  ) {
    this.ahead = this.read();
  }

  peek(): Token {
    return this.ahead;
  }

  take(): Token {
    const token = this.ahead;
    if (++this.count > MOST_TOKENS) throw new DirectiveFault(token, l10n.t('it is too long'));
    this.end = token.end;
    this.ahead = this.read();
    return token;
  }

  accept(text: string): boolean {
    const found = this.ahead.text === text && this.source[this.ahead.start] !== '\\';
    if (found) this.take();
    return found;
  }

  require(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  finish(): void {
    this.accept(';');
    if (this.ahead.kind !== 'end') throw this.unexpected(l10n.t('the end of the directive'));
  }

  unexpected(wanted: string): DirectiveFault {
    const { ahead, end } = this;
    return ahead.kind === 'end'
      ? new DirectiveFault(
          { start: Math.max(0, end - 1), end },
          l10n.t('expected {0} after this', wanted),
        )
      : new DirectiveFault(
          ahead,
          l10n.t("expected {0}, not '{1}'", wanted, ahead.text.slice(0, 40)),
        );
  }

  private read(): Token {
    let start = this.end;
    while (/\s/.test(this.source.charAt(start))) start++;
    return this.source.startsWith('//', start)
      ? { kind: 'end', text: '', start, end: start }
      : tokenAt(this.source, start, this.oddNames);
  }
}
