import * as l10n from '@vscode/l10n';
import { diagnose, relocate, type Diagnostic } from '../common/diagnostic';
import type { Limits } from '../common/limits';
import type { SourceRange, Span } from '../common/place';
import type { ModuleAst } from './ast';
import { Cursor, type ModuleTokens, type Stretch } from './lower/cursor';
import { readModule } from './lower/module';
import { outline } from './outline';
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
  readonly diagnostics: readonly Diagnostic<Span>[];
}

/** Past this many, further messages about one file help nobody. */
const MOST_DIAGNOSTICS = 100;

export async function createSourceParser(wasm: {
  runtime: Uint8Array;
  grammar: Uint8Array;
}): Promise<SourceParser> {
  return new FileParser(await ShapeParser.load(wasm.runtime, wasm.grammar));
}

class FileParser implements SourceParser {
  private readonly lowered = new WeakMap<ModuleAst, Lowered>();

  constructor(private readonly shapes: ShapeParser) {}

  parse(source: SourceText, context: ParseContext, previous?: ParsedFile): ParsedFile {
    const { tokens, macros, faults, comments, implicitNets, cutShort } = preprocess(
      source,
      context,
    );
    settleKeywords(tokens, source.path);
    const { modules: stretches, strayEnds } = outline(tokens);
    const earlier = new Map(
      previous?.modules.map(({ ast }) => [ast.name.name, this.lowered.get(ast)]),
    );
    const [takeFaults, takeComments, takeSettings] = [
      taker(faults),
      taker(comments),
      taker(implicitNets),
    ] as const;
    const diagnostics = faults.map(({ value }) => value);
    const modules: ParsedModule[] = [];
    let allowsImplicit = true;
    for (const stretch of stretches) {
      const { from, to } = stretch;
      const isCut = cutShort && to === tokens.length && tokens.at(to - 1) !== 'endmodule';
      allowsImplicit = takeSettings(from + 1).at(-1)?.value ?? allowsImplicit;
      const input = {
        kinds: tokens.kinds.items.slice(from, isCut ? from + 2 : to),
        texts: tokens.texts.slice(from, isCut ? from + 2 : to),
        implicitNets: allowsImplicit,
        damaged: takeFaults(to).some(({ token }) => token > from),
        limits: context.limits,
      };
      const known = earlier.get(input.texts[1]);
      const lowered =
        known && isSame(known.input, input)
          ? known
          : this.lower(input, lineStarts(source, tokens, from));
      const places = placesIn(tokens, stretch);
      const own = isCut ? [] : lowered.diagnostics.slice(0, MOST_DIAGNOSTICS);
      diagnostics.push(...own.map((diagnostic) => relocate(diagnostic, places.locate)));
      // A comment below the previous module, and outside this one's file, is not above this one.
      const { file } = tokens.locate(from, from);
      const directives = takeComments(to)
        .filter(({ token, value }) => token > from || (token === from && value.range.file === file))
        .map(({ value }) => value);
      if (lowered.ast) modules.push({ ast: lowered.ast, file: source.path, directives, ...places });
    }
    for (const token of strayEnds.slice(0, MOST_DIAGNOSTICS)) {
      const cause = l10n.t(
        "this '{0}' has no matching '{1}'",
        tokens.at(token),
        tokens.at(token).slice(3),
      );
      diagnostics.push(diagnose('syntax-error', tokens.locate(token, token), { cause }));
    }
    return { path: source.path, modules, diagnostics: distinct(diagnostics), macros };
  }

  private lower(input: ModuleInput, startsLine: (token: number) => boolean): Lowered {
    const cursor = new Cursor(input, this.shapes, input.limits, startsLine);
    const module = readModule(cursor);
    const ast = module && {
      ...module,
      implicitNets: input.implicitNets,
      damaged: input.damaged || cursor.damaged,
    };
    const lowered = { input, ast, diagnostics: cursor.diagnostics };
    if (ast) this.lowered.set(ast, lowered);
    return lowered;
  }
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
    old.limits.vectorBits === now.limits.vectorBits &&
    old.texts.length === now.texts.length &&
    old.texts.every(
      (text, token) => text === now.texts[token] && old.kinds[token] === now.kinds[token],
    )
  );
}

function placesIn(
  tokens: TokenList,
  { from, to }: Stretch,
): { locate: ParsedModule['locate']; tokenAt: ParsedModule['tokenAt'] } {
  const absolute = (token: number): number => Math.min(from + token, to - 1);
  return {
    locate: ({ first, last }) => tokens.locate(absolute(first), absolute(last)),
    tokenAt: (file, offset) => {
      const token = tokens.find(file, offset, from, to);
      return token === undefined ? undefined : token - from;
    },
  };
}

function lineStarts(
  { path, text }: SourceText,
  tokens: TokenList,
  from: number,
): (token: number) => boolean {
  return (token) => {
    if (from + token >= tokens.length) return true;
    const before = tokens.locate(from + token - 1, from + token - 1);
    const here = tokens.locate(from + token, from + token);
    if (before.file !== here.file) return true;
    return here.file === path && /[\r\n]/.test(text.slice(before.end, here.start));
  };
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
