import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { diagnoseLimit } from '../../common/limit-fault';
import { hasRoom, isHeapFull } from '../../common/heap';
import type { Limits } from '../../common/limits';
import type { Span } from '../../common/place';
import type { Name, Unsupported } from '../ast';
import type { ShapeParser } from '../shapes';
import {
  dataTypes,
  directions,
  gates,
  Kind,
  NAME,
  netTypes,
  spellings,
  words,
} from '../tokens/vocabulary';
import { closers, matchBrackets, openers } from './brackets';

/** One module's tokens, counted from its first. */
export interface ModuleTokens {
  readonly kinds: Int32Array;
  readonly texts: readonly string[];
  /** Those that a `full_case` comment or attribute stands before. */
  readonly fullCases: readonly number[];
}

/** Tokens from `from` up to, but not including, `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** Gives up the current item. It has no diagnostic where the cause has been reported already. */
export class Fault extends Error {
  constructor(
    readonly diagnostic: Diagnostic<Span> | undefined,
    /** Where the next item starts, if that is known. */
    readonly resume?: number,
  ) {
    super();
  }
}

/** Gives up the whole module. */
class HeapFull extends Fault {}

export const blockEnds = words(`end endcase endfunction endtask endgenerate endmodule endprimitive
  join join_any join_none`);
const statementStarts =
  words(`assign always always_comb always_ff always_latch initial begin if else
  case casez casex for while function task generate genvar parameter localparam defparam typedef
  specify table`);
const declarationStarts = new Set([...directions, ...netTypes, 'reg', 'integer', 'logic']);
const qualifiers = new Set([
  ...directions,
  ...netTypes,
  ...words(`parameter localparam typedef enum
  var const static automatic function`),
]);
const mayStartItem = spellings.map((word) =>
  [blockEnds, statementStarts, declarationStarts, gates].some((set) => set.has(word)),
);

/** Past this many, the text is hardly Verilog, and the rest of the module is passed over. */
const MOST_FAULTS = 1000;

/** A position in a module's tokens, and the faults met so far. */
export class Cursor {
  position = 0;
  damaged = false;
  readonly diagnostics: Diagnostic<Span>[] = [];
  /** For each bracket, its other half; -1 where it has none, and 0 for other tokens. */
  readonly partners: Int32Array;
  readonly kinds: Int32Array;
  readonly texts: readonly string[];
  readonly fullCases: ReadonlySet<number>;
  private depth = 0;
  private faults = 0;

  constructor(
    tokens: ModuleTokens,
    readonly shapes: ShapeParser,
    readonly limits: Limits,
    readonly startsLine: (token: number) => boolean,
  ) {
    this.kinds = tokens.kinds;
    this.texts = tokens.texts;
    this.fullCases = new Set(tokens.fullCases);
    this.partners = matchBrackets(tokens.kinds);
  }

  /** The token's spelling in a shape; empty past the end. */
  at(token: number): string {
    return token < this.kinds.length ? spellings[this.kinds[token]] : '';
  }

  peek(ahead = 0): string {
    return this.at(this.position + ahead);
  }

  accept(spelling: string): boolean {
    const found = this.peek() === spelling;
    if (found) this.position++;
    return found;
  }

  expect(spelling: string): void {
    if (!this.accept(spelling)) throw this.missing(spelling, this.position);
  }

  nameAt(token: number): Name {
    return { kind: 'name', name: this.texts[token], first: token, last: token };
  }

  readName(): Name {
    if (this.peek() !== NAME) throw this.unexpected(this.position);
    return this.nameAt(this.position++);
  }

  /** The `: name` after `begin`, `end` and their like. */
  readLabel(): Name | undefined {
    return this.accept(':') ? this.readName() : undefined;
  }

  /** From `first` to the token last read. */
  since(first: number): Span {
    return { first, last: Math.max(first, this.position - 1) };
  }

  unsupported(what: string, { first, last }: Span): Unsupported {
    return { kind: 'unsupported', what, first, last };
  }

  /** The token after this one, or after the brackets that it opens. */
  after(token: number): number {
    this.watchHeap(token);
    const partner = this.partners[token];
    if (partner < 0) throw this.unbalanced(token);
    return partner > token ? partner + 1 : token + 1;
  }

  /** Moves past `( … )` and gives what is inside. */
  readParentheses(): Stretch {
    if (this.peek() !== '(') throw this.missing('(', this.position);
    const from = this.position + 1;
    this.position = this.after(this.position);
    return { from, to: this.position - 1 };
  }

  /** Moves past the next `;` and gives what is before it. */
  readToSemicolon(): Stretch {
    const from = this.position;
    let to = from;
    for (; this.at(to) !== ';'; to = this.after(to)) {
      if (to >= this.kinds.length || (to > from && this.startsItem(to))) {
        throw this.missing(';', to, to);
      }
    }
    this.position = to + 1;
    return { from, to };
  }

  /** The first such token outside brackets; `to` where there is none. */
  find(spelling: string, from: number, to: number): number {
    let token = from;
    while (token < to && this.at(token) !== spelling) token = this.after(token);
    return Math.min(token, to);
  }

  split({ from, to }: Stretch, separator = ','): Stretch[] {
    const parts: Stretch[] = [];
    for (let start = from; start <= to;) {
      const end = this.find(separator, start, to);
      parts.push({ from: start, to: end });
      start = end + 1;
    }
    return parts;
  }

  /** Counts one level against the nesting limit. */
  nested<Result>(token: number, read: () => Result): Result {
    if (this.depth >= this.limits.nesting) throw this.tooDeep(token);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Reads one item. After a fault it records it and moves on to the next item. */
  attempt(read: () => void): void {
    const start = this.position;
    try {
      read();
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof HeapFull) throw error;
      this.record(error);
      const resume = this.faults > MOST_FAULTS ? this.kinds.length : error.resume;
      this.position = Math.max(start + 1, resume ?? this.nextItem(start, error));
    }
  }

  /** If `read` fills the heap, its items are dropped, so that other modules still have room. */
  whileRoom(items: unknown[], read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof HeapFull)) throw error;
      items.length = 0;
      this.record(error);
    }
  }

  /** Lowers one element of a list; a fault costs only that element. */
  tolerate(lower: () => void): void {
    try {
      lower();
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof HeapFull) throw error;
      this.record(error);
    }
  }

  record({ diagnostic }: Fault): void {
    // What is missing at the end of a module is a consequence of any earlier fault.
    const atEnd = this.damaged && this.position >= this.kinds.length;
    const repeated = diagnostic?.where.first === this.diagnostics.at(-1)?.where.first;
    if (diagnostic && !atEnd && !repeated && this.faults <= MOST_FAULTS)
      this.diagnostics.push(diagnostic);
    this.faults++;
    this.damaged = true;
  }

  fault(token: number, cause: string, resume?: number): Fault {
    const first = Math.max(0, Math.min(token, this.kinds.length - 1));
    const explained = this.kinds[first] === Kind.invalid;
    const diagnostic = diagnose('syntax-error', { first, last: first }, { cause });
    return new Fault(explained ? undefined : diagnostic, resume);
  }

  unexpected(token: number): Fault {
    if (token >= this.kinds.length) return this.fault(token, l10n.t('the code breaks off here'));
    if (this.at(token - 1) === ',' && [')', '}', ';'].includes(this.at(token))) {
      return this.fault(token - 1, l10n.t("nothing follows this ','"));
    }
    return this.fault(token, l10n.t("unexpected '{0}'", this.quote(token)));
  }

  /** Something is missing just before `token`; the mark goes on the token that it should follow. */
  missing(spelling: string, token: number, resume?: number): Fault {
    if (this.kinds[token] === Kind.invalid) return new Fault(undefined);
    const previous = Math.min(token, this.kinds.length) - 1;
    const cause = l10n.t("missing '{0}' after '{1}'", spelling, this.quote(previous));
    return this.fault(previous, cause, resume);
  }

  /** With `bytes`, it looks ahead to something large. */
  watchHeap(token: number, bytes?: number): void {
    if (bytes === undefined ? isHeapFull() : !hasRoom(bytes))
      throw new HeapFull(diagnoseLimit('memory', this.limits, { first: token, last: token }));
  }

  tooDeep(token: number): Fault {
    const where = { first: token, last: token };
    return new Fault(diagnoseLimit('nesting', this.limits, where), this.kinds.length);
  }

  unclosed(opener: number, closer: string): Fault {
    const cause = l10n.t("this '{0}' has no matching '{1}'", this.texts[opener], closer);
    return this.fault(opener, cause);
  }

  /** Blames the innermost bracket that is left open. */
  unbalanced(token: number): Fault {
    const bracket = this.at(token);
    if (!openers.has(bracket)) return this.unclosed(token, closers.get(bracket) ?? '');
    let blamed = token;
    for (let next = token; next < this.kinds.length && this.at(next) !== ';'; next++) {
      if (this.kinds[next] === Kind.invalid) return new Fault(undefined);
      if (this.partners[next] >= 0) continue;
      if (!openers.has(this.at(next))) break;
      blamed = next;
    }
    return this.unclosed(blamed, openers.get(this.at(blamed)) ?? '');
  }

  private quote(token: number): string {
    const text = this.texts[token];
    return text.length > 40 ? `${text.slice(0, 40)}…` : text;
  }

  /** Whether this keyword cannot be part of the simple item before it. */
  private startsItem(token: number): boolean {
    if (!mayStartItem[this.kinds[token]]) return false;
    const word = this.at(token);
    if (declarationStarts.has(word)) {
      const before = this.at(token - 1);
      const isValue = dataTypes.has(word) && (before === '=' || this.at(token + 1) === "'");
      return !qualifiers.has(before) && !isValue;
    }
    // A keyword that is misused as a name starts nothing.
    return blockEnds.has(word) || ![',', ';', '=', ')', '.'].includes(this.at(token + 1));
  }

  private nextItem(start: number, { diagnostic }: Fault): number {
    if (this.position > start && this.at(this.position - 1) === ';') return this.position;
    let token = Math.max(start + 1, this.position, diagnostic?.where.first ?? 0);
    for (; token < this.kinds.length && !this.startsItem(token); token++) {
      if (this.at(token) === ';') return token + 1;
    }
    return token;
  }
}
