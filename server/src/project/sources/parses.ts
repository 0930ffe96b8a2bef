import { defaultLimits } from '../../common/limits';
import type {
  Macro,
  ParseContext,
  ParsedFile,
  SourceParser,
  SourceText,
} from '../../syntax/parsed';
import type { Projects, Settings } from './projects';
import type { FileSearch } from './search';
import type { Texts, Unreadable } from './texts';

export type MacroFinder = (
  file: string,
  ...question: Parameters<ParseContext['findMacro']>
) => Macro | undefined;

export interface ParseServices {
  readonly parser: SourceParser;
  readonly texts: Texts;
  readonly projects: Projects;
  readonly search: FileSearch;
  readonly clock: { readonly revision: number };
}

interface Parse {
  readonly parsed: ParsedFile;
  /** Each says whether something that the parse rests on is still as it was. */
  readonly premises: readonly (() => boolean)[];
  checkedAt: number;
}

function contentOf(source: SourceText | Unreadable): string | undefined {
  return 'text' in source ? source.text : undefined;
}

/** Parses each file once, and again only when something that the parser saw has changed. */
export class Parses {
  private readonly parses = new Map<string, Parse>();

  constructor(
    private readonly services: ParseServices,
    private readonly findMacro: MacroFinder,
  ) {}

  of(path: string): ParsedFile {
    const { revision } = this.services.clock;
    let parse = this.parses.get(path);
    if (parse?.checkedAt === revision) return parse.parsed;
    if (parse?.premises.every((holds) => holds())) parse.checkedAt = revision;
    else this.parses.set(path, (parse = this.parse(path, parse?.parsed)));
    return parse.parsed;
  }

  alone(text: string): ParsedFile {
    const nothing = (): undefined => undefined;
    const context = {
      macros: new Map<string, Macro>(),
      limits: defaultLimits,
      include: nothing,
      findMacro: nothing,
    };
    return this.services.parser.parse({ path: 'alone.v', text }, context);
  }

  edited(path: string, text: string): ParsedFile {
    const previous = this.of(path);
    const parser: SourceParser = {
      parse: (_, context) => this.services.parser.parse({ path, text }, context, previous),
    };
    return new Parses({ ...this.services, parser }, this.findMacro).of(path);
  }

  forget(path: string): void {
    this.parses.delete(path);
  }

  private parse(path: string, previous: ParsedFile | undefined): Parse {
    const { parser, texts, projects, search, clock } = this.services;
    const premises = new Map<string, () => boolean>();
    /** Asks now, and again after each change to see whether the answer still stands. */
    function relyOn<Answer>(
      key: string,
      ask: () => Answer,
      essence: (answer: Answer) => unknown[],
    ): Answer {
      const answer = ask();
      const before = essence(answer);
      premises.set(key, () => essence(ask()).every((part, index) => part === before[index]));
      return answer;
    }

    const { limits, macros } = relyOn(
      'settings',
      (): Settings => projects.settingsFor(path),
      (settings) => [settings.limits, settings.macros],
    );
    const load = (file: string): SourceText | Unreadable =>
      relyOn(
        `text ${file}`,
        () => texts.load(file, limits),
        (source) => [contentOf(source), 'fault' in source && source.fault.message],
      );

    const unreadable = new Map<string, Unreadable>();
    const context: ParseContext = {
      macros,
      limits,
      include(name, fromFile) {
        const file = relyOn(
          `include ${name} ${fromFile}`,
          () => search.included(name, fromFile, path),
          (found) => [found],
        );
        if (file === undefined) return undefined;
        const source = load(file);
        if ('text' in source) return source;
        unreadable.set(file, source);
        return undefined;
      },
      findMacro: (name, purpose, reading) => {
        const stack = [...reading];
        return relyOn(
          `${purpose} ${name} ${stack.join(' ')}`,
          () => this.findMacro(path, name, purpose, stack),
          (macro) => [JSON.stringify(macro)],
        );
      },
    };

    const source = load(path);
    let parsed: ParsedFile =
      'text' in source
        ? parser.parse(source, context, previous)
        : { path, modules: [], diagnostics: [source.fault], macros };
    if (unreadable.size > 0) {
      const faults = [...unreadable.values()].map(({ fault }) => fault);
      parsed = { ...parsed, diagnostics: [...parsed.diagnostics, ...faults] };
    }
    return { parsed, premises: [...premises.values()], checkedAt: clock.revision };
  }
}
