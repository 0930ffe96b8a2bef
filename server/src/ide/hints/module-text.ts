import { remembered } from '../../common/memo';
import type { SourceRange, Span } from '../../common/place';
import type { ElaboratedModule } from '../../elaborate/module';
import type { TextEdit } from '../../project/edits';
import type { Declaration, Expression, Item } from '../../syntax/ast';
import { nameIn, nestedIn, termsOf } from '../../syntax/clauses';
import type { ParsedModule } from '../../syntax/parsed';

export interface Mention {
  readonly token: number;
  readonly first: number;
  readonly width: number;
}

const isNumeric = (bound: Expression | undefined): boolean =>
  !bound || termsOf([bound]).every(({ kind }) => kind === 'number' || kind === 'binary');

/** A module's tokens as the user wrote them, and what they stand for under its own parameters. */
export class ModuleText {
  /** With those inside generate blocks. */
  readonly items: readonly Item[];
  /** Whether a user of the module can make it another circuit. */
  readonly isGeneric: boolean;
  private readonly declarations = new Map<string, Declaration[]>();
  private readonly mentions = new Map<number, Mention[]>();

  constructor(
    readonly module: ElaboratedModule,
    private readonly source: ParsedModule,
    readonly fileText: string,
  ) {
    const items = [...module.ast.items];
    for (const item of items) {
      if (item.kind === 'declaration')
        remembered(this.declarations, item.name.name, () => []).push(item);
      if (!item.kind.startsWith('generate')) continue;
      for (const inner of nestedIn(item)) items.push(inner as Item);
    }
    this.items = items;
    this.isGeneric =
      items.some((item) => item.kind === 'parameter' && !item.local) ||
      this.of(module.ast).includes('`');
    const { mentions, nets } = module;
    for (let at = 0; at < mentions.length; at += 4) {
      const [token, net, offset, width] = mentions.subarray(at, at + 4);
      const first = nets[net].firstBit + offset;
      remembered(this.mentions, token, () => []).push({ token, first, width });
    }
  }

  range(span: Span): SourceRange {
    return this.source.locate(span);
  }

  of(span: Span): string {
    const { file, start, end } = this.range(span);
    return file === this.module.file ? this.fileText.slice(start, end) : '`';
  }

  token(at: number): string {
    return this.of({ first: at, last: at }).trimEnd();
  }

  /** Fit to stand anywhere: an escaped name has its closing space. */
  copy(span: Span): string {
    return this.of(span).trimEnd() + (this.token(span.last).startsWith('\\') ? ' ' : '');
  }

  /** What stands between the tokens, where it is more than space. */
  commentsIn({ first, last }: Span): string[] {
    return Array.from({ length: last - first }, (_, offset) => {
      const [before, after] = [first + offset, first + offset + 1].map((at) =>
        this.range({ first: at, last: at }),
      );
      return this.fileText.slice(before.end, after.start);
    }).filter((gap) => gap.trim() !== '');
  }

  /** False where a macro, a conditional or an included file has a part in it. */
  isLiteral(span: Span): boolean {
    return !this.of(span).includes('`') && this.token(span.last) !== '`';
  }

  /** Takes in the brackets that the span opens or closes, and no others. */
  balanced(span: Span): Span {
    let [depth, least] = [0, 0];
    for (let at = span.first; at <= span.last; at++) {
      const token = this.token(at);
      depth += Number(token === '(') - Number(token === ')');
      least = Math.min(least, depth);
    }
    return { first: span.first + least, last: span.last + depth - least };
  }

  replace(span: Span, text: string): TextEdit {
    const range = this.range(span);
    const isSpaced = /\s/.test(this.fileText.charAt(range.end));
    return { ...range, text: isSpaced ? text.trimEnd() : text };
  }

  /** The signals that the names in a span select, in every copy. */
  signalsIn({ first, last }: Span): number[] {
    const signals: number[] = [];
    for (let at = first; at <= last; at++)
      for (const mention of this.mentions.get(at) ?? [])
        for (let bit = 0; bit < mention.width; bit++) signals.push(mention.first + bit);
    return signals;
  }

  declarationsOf(name: string): readonly Declaration[] {
    return this.declarations.get(name) ?? [];
  }

  /** Whether a reference is as wide under all parameters. */
  hasFixedWidth(term: Expression): boolean {
    if (term.kind === 'number') return true;
    if (term.kind === 'range')
      return isNumeric(term.right) && (term.mode !== ':' || isNumeric(term.left));
    let selects = 0;
    for (let base: Expression = term; base.kind === 'index'; base = base.base) selects++;
    const declarations = this.declarationsOf(nameIn(term)?.name ?? '');
    return (
      declarations.length > 0 &&
      declarations.every(
        ({ type, unpacked }) =>
          typeof type.base === 'string' &&
          [...unpacked, ...type.packed]
            .slice(selects)
            .every(({ left, right }) => isNumeric(left) && isNumeric(right)),
      )
    );
  }
}
