import { remembered } from '../../common/memo';
import type { SourceRange } from '../../common/place';
import type { SourceSet } from '../../project/sources/source-set';
import type { ParsedModule } from '../../syntax/parsed';
import { Kind } from '../../syntax/tokens/vocabulary';
import { scopesAt, scopesOf, type Declared, type Scope } from './scopes';
import { beforeSelects, connectionListAt, markAt, mayBeName, openerOf, tokenAt } from './tokens';
import type { WrittenFile, WrittenFiles } from './written-file';

/** What a name means. */
export interface Referent {
  readonly name: string;
  readonly range: SourceRange;
  /** The module that it is or belongs to; a macro and a file have none. */
  readonly module?: ParsedModule;
  readonly declared?: Declared;
}

/** A written token that is part of a module. */
interface Mention {
  readonly file: WrittenFile;
  readonly index: number;
  readonly module: ParsedModule;
  readonly token: number;
}

const NAMES_MACRO = /^`(?:define|ifn?def|elsif|undef)$/;

function moduleTarget(module: ParsedModule): Referent {
  return { name: module.ast.name.name, range: module.locate(module.ast.name), module };
}

function declaredTarget(module: ParsedModule, declared: Declared): Referent {
  return { name: declared.name.name, range: module.locate(declared.name), module, declared };
}

/** Takes a written name to its declaration. It lives for one request. */
export class NameBinder {
  private readonly sources: SourceSet;
  private readonly homes = new Map<string, readonly ParsedModule[]>();
  private readonly mentions = new Map<ParsedModule, Map<string, readonly Mention[]>>();
  private readonly genvars = new Map<readonly Mention[], readonly Mention[]>();

  constructor(private readonly files: WrittenFiles) {
    this.sources = files.sources;
  }

  /** Two for `.name` alone, a port and a net, and one for each module that includes a header. */
  targetsOf(file: WrittenFile, index: number): Referent[] {
    const token = file.tokens[index];
    const before = markAt(file.tokens, index - 1) ?? '';
    if (before === '`include' && token.kind === Kind.string) {
      const name = token.text.slice(1, -1);
      const path = this.sources.included(name, file.path);
      return path === undefined ? [] : [{ name, range: { file: path, start: 0, end: 0 } }];
    }
    if (token.kind === Kind.directive) return this.macro(token.text.slice(1), file, index);
    if (!mayBeName(token)) return [];
    if (NAMES_MACRO.test(before)) return this.macro(token.text, file, index);
    const modules = this.modulesOver(file.path);
    const mentions = modules.flatMap((module) => this.mention(file, index, module));
    if (mentions.length > 0) return mentions.flatMap((mention) => this.bind(mention));
    // A declaration above the modules belongs to those that use it.
    return modules
      .flatMap((module) => this.member(moduleTarget(module), token.text) ?? [])
      .filter(({ module, range }) => module?.tokenAt(range.file, range.start) === undefined);
  }

  private mention(file: WrittenFile, index: number, module: ParsedModule): Mention[] {
    const token = file.numberIn(module, index);
    return token === undefined ? [] : [{ file, index, module, token }];
  }

  private modulesOver(path: string): readonly ParsedModule[] {
    return remembered(this.homes, path, () => {
      const own = this.sources.parsed(path).modules;
      if (own.length > 0) return own;
      return this.sources.filesIncluding(path).flatMap((file) => this.sources.parsed(file).modules);
    });
  }

  private bind(mention: Mention): Referent[] {
    const { file, index, module, token } = mention;
    const { tokens } = file;
    const { text } = tokens[index];
    if (token === module.ast.name.first || markAt(tokens, index - 2) === 'endmodule')
      return [moduleTarget(module)];
    if (markAt(tokens, index - 1) === '.') {
      const isConnection = !mayBeName(tokenAt(tokens, beforeSelects(tokens, index - 2)));
      if (!isConnection) return [this.hierarchical(mention) ?? []].flat();
      const net = markAt(tokens, index + 1) === '(' ? undefined : this.lexical(mention);
      return [this.connected(mention) ?? [], net ?? []].flat();
    }
    const instance = scopesOf(module.ast).instances.get(token);
    if (instance?.part === 'module' && instance.instance.module.name === text)
      return [this.moduleNamed(text, module) ?? []].flat();
    const isLikeInstance = mayBeName(tokens[index + 1]) || markAt(tokens, index + 1) === '#';
    const found =
      this.lexical(mention) ??
      (isLikeInstance || markAt(tokens, index + 1) === '.'
        ? this.moduleNamed(text, module)
        : this.implicit(mention));
    return found ? [found] : [];
  }

  private moduleNamed(name: string, from: ParsedModule): Referent | undefined {
    const found = this.sources.resolve(name, from.file);
    return found && moduleTarget(found.module);
  }

  private connected({ file, index, module, token }: Mention): Referent | undefined {
    const name =
      scopesOf(module.ast).instances.get(token)?.instance.module.name ??
      connectionListAt(file.tokens, openerOf(file.tokens, index))?.module;
    const child = name === undefined ? undefined : this.moduleNamed(name, module);
    return child && this.member(child, file.tokens[index].text);
  }

  /** The last name of `a.b[1].c`. */
  private hierarchical(mention: Mention): Referent | undefined {
    const { tokens } = mention.file;
    const names: string[] = [];
    let index = mention.index;
    for (; markAt(tokens, index - 1) === '.'; index = beforeSelects(tokens, index - 2))
      names.push(tokens[index].text);
    if (!mayBeName(tokenAt(tokens, index))) return undefined;
    const start =
      this.lexical({ ...mention, index }) ?? this.moduleNamed(tokens[index].text, mention.module);
    return names.reduceRight<Referent | undefined>(
      (at, name) => at && this.member(at, name),
      start,
    );
  }

  private member({ module, declared }: Referent, name: string): Referent | undefined {
    const node = declared?.node;
    const isInstance = module && node?.kind === 'instance';
    const home = isInstance ? this.moduleNamed(node.module.name, module)?.module : module;
    if (!home) return undefined;
    const scope = declared && !isInstance ? declared.inside : scopesOf(home.ast).root;
    const found = scope?.names.get(name);
    return found && declaredTarget(home, found);
  }

  private lexical(mention: Mention): Referent | undefined {
    const { file, index, module, token } = mention;
    const { text } = file.tokens[index];
    const { root } = scopesOf(module.ast);
    const all = this.mentionsIn(module, text);
    const genvars = remembered(this.genvars, all, () =>
      all.filter((other) => other.file.declaresGenvar(other.index)),
    );
    const homeOf = (genvar: Mention): Scope => scopesAt(root, genvar.token)[0];
    for (const scope of scopesAt(root, token)) {
      // The latest, since each `for (genvar i …)` declares its own.
      const genvar = genvars.findLast((other) => other.token <= token && homeOf(other) === scope);
      if (genvar) return { name: text, range: genvar.file.rangeOf(genvar.index), module };
      const declared = scope.names.get(text);
      if (declared) return declaredTarget(module, declared);
    }
    return undefined;
  }

  /** A net that is never declared comes to be where it is first named. */
  private implicit({ file, index, module }: Mention): Referent | undefined {
    const { text, kind } = file.tokens[index];
    const first = this.mentionsIn(module, text).find(
      (other) => markAt(other.file.tokens, other.index - 1) !== '.' && !this.lexical(other),
    );
    if (!first || kind !== Kind.name) return undefined;
    return { name: text, range: first.file.rangeOf(first.index), module };
  }

  private mentionsIn(module: ParsedModule, name: string): readonly Mention[] {
    const ofModule = remembered(this.mentions, module, () => new Map<string, never>());
    return remembered(ofModule, name, () =>
      [...this.files.withIncludes(module.file)].flatMap((path) => {
        const file = this.files.of(path);
        return file.spelling(name).flatMap((index) => this.mention(file, index, module));
      }),
    );
  }

  private macro(name: string, from: WrittenFile, use: number): Referent[] {
    for (const path of this.macroHomes(name, from.path)) {
      if (!this.sources.summary(path).macros.includes(name)) continue;
      const file = this.files.of(path);
      const all = file.spelling(name).filter((at) => markAt(file.tokens, at - 1) === '`define');
      const index = all.findLast((at) => file !== from || at <= use) ?? all.at(0);
      if (index !== undefined) return [{ name, range: file.rangeOf(index) }];
    }
    return [];
  }

  private *macroHomes(name: string, path: string): Generator<string> {
    yield* this.files.withIncludes(path);
    yield* this.sources.macroDefiners(name, path);
  }
}
