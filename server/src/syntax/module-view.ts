import { remembered } from '../common/memo';
import type { SourceRange, Span } from '../common/place';
import type { ModuleTokens, Stretch } from './lower/cursor';
import type { SourceText } from './parsed';
import type { TokenList } from './tokens/token-list';
import { NAME } from './tokens/vocabulary';

/** A module's tokens in its file, after those of the outside declarations that it needs. */
export class ModuleView {
  private readonly borrowed: readonly number[];

  constructor(
    private readonly file: TokenList,
    private readonly own: Stretch,
    declarations: readonly Stretch[],
  ) {
    this.borrowed = declarations.flatMap(({ from, to }) =>
      Array.from({ length: to - from }, (_, offset) => from + offset),
    );
  }

  /** The index of the `module` keyword. */
  get start(): number {
    return this.borrowed.length;
  }

  copyTokens(): ModuleTokens {
    const { file, own, borrowed } = this;
    const kinds = new Int32Array(this.start + own.to - own.from);
    kinds.set(borrowed.map((token) => file.kinds.items[token]));
    kinds.set(file.kinds.items.subarray(own.from, own.to), this.start);
    const texts = borrowed.map((token) => file.texts[token]);
    const fullCases = file.fullCases
      .map((token) =>
        token >= own.from && token < own.to
          ? token - own.from + this.start
          : borrowed.indexOf(token),
      )
      .filter((token) => token >= 0);
    // A huge netlist is mostly alone in its file, and then needs no copy.
    const isAlone = own.from === 0 && own.to === file.length;
    const ownTexts = isAlone ? file.texts : file.texts.slice(own.from, own.to);
    return { kinds, texts: texts.length > 0 ? texts.concat(ownTexts) : ownTexts, fullCases };
  }

  readonly locate = ({ first, last }: Span): SourceRange =>
    this.file.locate(this.inFile(first), this.inFile(last));

  readonly tokenAt = (path: string, offset: number): number | undefined => {
    const token = this.file.find(path, offset, this.own.from, this.own.to);
    return token === undefined ? undefined : token - this.own.from + this.start;
  };

  readonly tokenFor = (path: string, offset: number): number | undefined => {
    const before = this.file.findBeforeSkipped(path, offset, this.own.from, this.own.to - 1);
    return before === undefined ? this.tokenAt(path, offset) : before - this.own.from + this.start;
  };

  startsLine({ path, text }: SourceText, token: number): boolean {
    const before = this.locate({ first: token - 1, last: token - 1 });
    const here = this.locate({ first: token, last: token });
    if (before.file !== here.file) return true;
    return here.file === path && /[\r\n]/.test(text.slice(before.end, here.start));
  }

  private inFile(token: number): number {
    if (token < this.start) return this.borrowed[token];
    return Math.min(this.own.from + token - this.start, this.own.to - 1);
  }
}

/** The declarations outside modules, by the names that they may declare. */
export class OutsideDeclarations {
  private readonly byName = new Map<string, Stretch[]>();
  private readonly firstImport?: Stretch;

  constructor(
    private readonly file: TokenList,
    declarations: readonly Stretch[],
  ) {
    this.firstImport = declarations.find(
      ({ from }) => file.at(from) === 'import' && file.at(from + 2) === '::',
    );
    for (const declaration of declarations) {
      for (const name of this.declaredBy(declaration)) {
        remembered(this.byName, name, () => []).push(declaration);
      }
    }
  }

  /** Those above the module that it names, directly or through one another. */
  neededBy(module: Stretch): Stretch[] {
    const needed = new Set([module]);
    const seen = new Set<string>();
    for (const { from, to } of this.byName.size > 0 ? needed : []) {
      for (const name of this.file.texts.slice(from, to)) {
        if (seen.has(name)) continue;
        seen.add(name);
        for (const found of this.byName.get(name) ?? [])
          if (found.from < module.from) needed.add(found);
      }
    }
    if (this.firstImport) needed.add(this.firstImport);
    return [...needed].filter(({ from }) => from < module.from).sort((a, b) => a.from - b.from);
  }

  private declaredBy({ from, to }: Stretch): string[] {
    const { file } = this;
    const keyword = file.at(from);
    if (keyword === 'import') return [];
    const isSubroutine = keyword === 'function' || keyword === 'task';
    const followers = isSubroutine ? ['(', ';'] : ['=', ';', ',', '}', '['];
    const names: string[] = [];
    for (let token = from, depth = 0; token < to && !(isSubroutine && names.length > 0); token++) {
      const word = file.at(token);
      if (word === '[') depth++;
      else if (word === ']') depth--;
      else if (word === '::' && isSubroutine) break;
      else if (word === NAME && depth === 0 && followers.includes(file.at(token + 1)))
        names.push(file.texts[token]);
    }
    return names;
  }
}
