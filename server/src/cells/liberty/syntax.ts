// Liberty's syntax: groups, attributes and lists. One pass by character code, as files are large.
import * as l10n from '@vscode/l10n';

/** `name : value ;`, `name ( values ) ;` or `name ( values ) { body }`. */
export interface Statement {
  readonly name: string;
  readonly values: readonly string[];
  readonly body?: readonly Statement[];
  /** The offset of its name. */
  readonly start: number;
}

export class LibertyFault extends Error {
  constructor(
    cause: string,
    readonly start: number,
    readonly end = start + 1,
  ) {
    super(cause);
  }
}

export function faultAt({ name, start }: Statement, cause: string): LibertyFault {
  return new LibertyFault(cause, start, start + name.length);
}

const MOST_NESTING = 64;
const code = (character: string): number => character.charCodeAt(0);
const [SPACE, NEWLINE, BACKSLASH, SLASH, STAR] = [' ', '\n', '\\', '/', '*'].map(code);
const WORD = /[^\s(){}:;,"\\]+/y;
/** A value in a list may hold a colon, as in `A[3:0]`. */
const LISTED = /[^\s(){};,"\\]+/y;
/** An attribute's value may be an expression with spaces in it. */
const BARE_VALUE = /(?:(?!\/\*)[^;\r\n{}"])+/y;

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  statements(depth: number, opening?: number): Statement[] {
    const body: Statement[] = [];
    for (;;) {
      this.skipBlanks();
      if (this.at >= this.text.length) {
        if (opening === undefined) return body;
        throw new LibertyFault(l10n.t('this group is never closed'), opening);
      }
      if (opening !== undefined && this.take('}')) return body;
      if (!this.take(';')) body.push(this.statement(depth));
    }
  }

  private statement(depth: number): Statement {
    const start = this.at;
    const name = this.match(WORD, l10n.t('a name'));
    if (this.take(':')) {
      const value = this.value(BARE_VALUE).trimEnd();
      return { name, values: [value], start };
    }
    if (!this.take('(')) throw this.expected(l10n.t('":" or "(" after {0}', name));
    const values: string[] = [];
    while (!this.take(')')) if (!this.take(',')) values.push(this.value(LISTED));
    if (!this.take('{')) return { name, values, start };
    if (depth >= MOST_NESTING) throw new LibertyFault(l10n.t('groups nest too deeply'), start);
    return { name, values, start, body: this.statements(depth + 1, start) };
  }

  private value(bare: RegExp): string {
    if (!this.take('"')) return this.match(bare);
    const start = this.at;
    let end = this.text.indexOf('"', start);
    while (end > 0 && this.text.charCodeAt(end - 1) === BACKSLASH)
      end = this.text.indexOf('"', end + 1);
    if (end < 0) throw new LibertyFault(l10n.t('this string is never closed'), start - 1);
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  private match(pattern: RegExp, what?: string): string {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) throw this.expected(what ?? l10n.t('a value'));
    return this.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  private take(symbol: string): boolean {
    this.skipBlanks();
    return this.text[this.at] === symbol && ++this.at > 0;
  }

  private skipBlanks(): void {
    const { text } = this;
    for (;;) {
      const next = text.charCodeAt(this.at);
      const after = next === SLASH ? text.charCodeAt(this.at + 1) : 0;
      if (next <= SPACE || next === BACKSLASH) this.at++;
      else if (after === STAR) {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) throw new LibertyFault(l10n.t('this comment is never closed'), this.at);
        this.at = end + 2;
      } else if (after === SLASH) {
        while (this.at < text.length && text.charCodeAt(this.at) !== NEWLINE) this.at++;
      } else return;
    }
  }

  private expected(what: string): LibertyFault {
    const found = this.text.at(this.at);
    return new LibertyFault(
      found === undefined
        ? l10n.t('the file ends where {0} should be', what)
        : l10n.t('expected {0}, found "{1}"', what, found),
      Math.max(0, Math.min(this.at, this.text.length - 1)),
    );
  }
}

/** Throws LibertyFault. */
export function parseLiberty(text: string): Statement[] {
  return new Parser(text).statements(0);
}

export function all({ body = [] }: Statement, name: string): Statement[] {
  return body.filter((statement) => statement.name === name);
}

export function first({ body }: Statement, name: string): Statement | undefined {
  return body?.find((statement) => statement.name === name);
}

export function textOf(group: Statement, name: string): string | undefined {
  return first(group, name)?.values[0];
}

export function numberOf(group: Statement, name: string): number | undefined {
  const attribute = first(group, name);
  if (!attribute) return undefined;
  const value = Number(attribute.values[0] || NaN);
  if (Number.isFinite(value)) return value;
  throw faultAt(attribute, l10n.t('{0} is no number', name));
}
