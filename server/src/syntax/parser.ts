import * as l10n from '@vscode/l10n';
import { diagnose, relocate, type Diagnostic } from '../common/diagnostic';
import { exert } from '../common/effort';
import type { Limits } from '../common/limits';
import type { SourceRange, Span } from '../common/place';
import type { ModuleAst } from './ast';
import { Cursor, type ModuleTokens } from './lower/cursor';
import { readModule } from './lower/module';
import { ModuleView, OutsideDeclarations } from './module-view';
import { outline, type Outline } from './outline';
import type { ParseContext, ParsedFile, ParsedModule, SourceParser, SourceText } from './parsed';
import { ShapeParser } from './shapes';
import { settleKeywords } from './tokens/dialect';
import { preprocess, type Before } from './tokens/preprocessor';
import type { TokenList } from './tokens/token-list';

/** All that a module's tree depends on. */
interface ModuleInput extends ModuleTokens {
  readonly implicitNets: boolean;
  readonly damaged: boolean;
  readonly limits: Limits;
}

interface Lowered {
  readonly input: ModuleInput;
  readonly ast?: ModuleAst;
  readonly faults: readonly Diagnostic<Span>[];
}

/** Past this many, further messages about one file help nobody. */
const MOST_DIAGNOSTICS = 100;
const EFFORT_PER_CHARACTER = 1 / 4;

export async function createSourceParser(wasm: {
  runtime: Uint8Array;
  grammar: WebAssembly.Module;
}): Promise<SourceParser> {
  return new FileParser(await ShapeParser.load(wasm.runtime, wasm.grammar));
}

class FileParser implements SourceParser {
  private readonly lowered = new WeakMap<ModuleAst, Lowered>();

  constructor(private readonly shapes: ShapeParser) {}

  parse(source: SourceText, context: ParseContext, previous?: ParsedFile): ParsedFile {
    exert(source.text.length * EFFORT_PER_CHARACTER);
    const file = preprocess(source, context);
    const { tokens } = file;
    settleKeywords(tokens, source.path);
    const layout = outline(tokens);
    const outside = new OutsideDeclarations(tokens, layout.declarations);
    const earlier = new Map(previous?.modules.map(({ ast }) => [ast.name.name, ast]));
    const takeFaults = taker(file.faults);
    const takeComments = taker(file.comments);
    const takeNetTypes = taker(file.implicitNets);
    const diagnostics = file.faults.map(({ value }) => value);
    const modules: ParsedModule[] = [];
    let implicitNets = true;
    for (const { from, to } of layout.modules) {
      // Of a module that a limit cut off, only the name is kept.
      const isCut = file.cutShort && to === tokens.length && tokens.at(to - 1) !== 'endmodule';
      const own = { from, to: isCut ? Math.min(to, from + 2) : to };
      const view = new ModuleView(tokens, own, outside.neededBy(own));
      implicitNets = takeNetTypes(from + 1).at(-1)?.value ?? implicitNets;
      const damaged = takeFaults(to).some(
        ({ token, value }) => token > from && value.severity === 'error',
      );
      const input = { ...view.copyTokens(), implicitNets, damaged, limits: context.limits };
      const { ast, faults } =
        this.recall(earlier.get(tokens.texts[from + 1]), input) ?? this.lower(input, view, source);
      if (!isCut) diagnostics.push(...faults.map((fault) => relocate(fault, view.locate)));
      // A comment at the end of an included file is not above the module that follows it.
      const home = tokens.locate(from, from).file;
      const directives = takeComments(to)
        .filter(({ token, value }) => token > from || (token === from && value.range.file === home))
        .map(({ value }) => value);
      const { locate, tokenAt, tokenFor } = view;
      if (ast) modules.push({ ast, file: source.path, directives, locate, tokenAt, tokenFor });
    }
    for (const { value } of takeComments(Infinity))
      if (value.range.file === source.path)
        diagnostics.push(diagnose('stray-directive', value.range, {}));
    const all = distinct(diagnostics.concat(diagnoseStrays(tokens, layout)));
    return { path: source.path, modules, diagnostics: all, macros: file.macros };
  }

  private recall(ast: ModuleAst | undefined, input: ModuleInput): Lowered | undefined {
    const known = ast && this.lowered.get(ast);
    return known && isSame(known.input, input) ? known : undefined;
  }

  private lower(input: ModuleInput, view: ModuleView, source: SourceText): Lowered {
    const startsLine = (token: number): boolean => view.startsLine(source, token);
    const cursor = new Cursor(input, this.shapes, input.limits, startsLine);
    const module = readModule(cursor, view.start);
    const damaged = input.damaged || cursor.damaged;
    const ast = module && { ...module, implicitNets: input.implicitNets, damaged };
    const lowered = { input, ast, faults: cursor.diagnostics };
    if (ast) this.lowered.set(ast, lowered);
    return lowered;
  }
}

function diagnoseStrays(tokens: TokenList, layout: Outline): Diagnostic<SourceRange>[] {
  return [...layout.strayEnds, ...layout.strayItems].slice(0, MOST_DIAGNOSTICS).map((token) => {
    const word = tokens.at(token);
    const cause = word.startsWith('end')
      ? l10n.t("this '{0}' has no matching '{1}'", word, word.slice('end'.length))
      : l10n.t("'{0}' must stand inside a module", word);
    return diagnose('syntax-error', tokens.locate(token, token), { cause });
  });
}

/** Hands out, call by call, the entries that stand before a token. */
function taker<Value>(entries: readonly Before<Value>[]): (token: number) => Before<Value>[] {
  let next = 0;
  return (token) => {
    const from = next;
    while (next < entries.length && entries[next].token < token) next++;
    return entries.slice(from, next);
  };
}

function isSame(old: ModuleInput, now: ModuleInput): boolean {
  return (
    old.implicitNets === now.implicitNets &&
    old.damaged === now.damaged &&
    old.limits.nesting === now.limits.nesting &&
    old.limits.expressionTokens === now.limits.expressionTokens &&
    old.limits.vectorBits === now.limits.vectorBits &&
    old.fullCases.join() === now.fullCases.join() &&
    old.texts.length === now.texts.length &&
    old.texts.every(
      (text, token) => text === now.texts[token] && old.kinds[token] === now.kinds[token],
    )
  );
}

/** A macro or a header that is read several times would repeat its faults. */
function distinct(diagnostics: readonly Diagnostic<SourceRange>[]): Diagnostic<SourceRange>[] {
  const found = new Map<string, Diagnostic<SourceRange>>();
  for (const diagnostic of diagnostics) {
    const { where, message, code } = diagnostic;
    if (found.size >= MOST_DIAGNOSTICS && code !== 'limit-exceeded') continue;
    found.set(`${where.file}:${where.start}:${message}`, diagnostic);
  }
  return [...found.values()];
}
