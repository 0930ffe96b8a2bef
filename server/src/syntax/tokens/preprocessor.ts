import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { diagnoseLimit } from '../../common/limit-fault';
import { isHeapFull } from '../../common/heap';
import type { Bound } from '../../common/limits';
import type { SourceRange } from '../../common/place';
import type { DirectiveComment, Macro, Macros, ParseContext, SourceText } from '../parsed';
import { directivesIn } from './directive-comments';
import { Lexer } from './lexer';
import { MACRO_NAME, readArguments, readDefinition, substitute } from './macros';
import { saysFullCase, translationSwitch } from './pragmas';
import { TokenList } from './token-list';
import { Kind, words } from './vocabulary';

/** Something that stands just before the token with this index. */
export interface Before<Value> {
  readonly token: number;
  readonly value: Value;
}

export interface Preprocessed {
  readonly tokens: TokenList;
  readonly macros: Macros;
  readonly faults: readonly Before<Diagnostic<SourceRange>>[];
  readonly comments: readonly Before<DirectiveComment>[];
  readonly implicitNets: readonly Before<boolean>[];
  /** A limit stopped the reading before the end of the file. */
  readonly cutShort: boolean;
}

/** A text being read: a file, or the expansion of the macro at `use`. */
interface Frame {
  readonly lexer: Lexer;
  readonly file: string;
  readonly use?: SourceRange;
}

interface Condition {
  readonly where: SourceRange;
  /** A branch has been chosen, or none may be. */
  settled: boolean;
  active: boolean;
}

const bareDirectives = words(`celldefine endcelldefine nounconnected_drive end_keywords protect
  endprotect delay_mode_distributed delay_mode_path delay_mode_unit delay_mode_zero accelerate
  noaccelerate suppress_faults nosuppress_faults enable_portfaults disable_portfaults
  autoexpand_vectornets expand_vectornets noexpand_vectornets remove_gatenames noremove_gatenames
  remove_netnames noremove_netnames`);
const lineDirectives = words(`pragma line begin_keywords unconnected_drive default_decay_time
  default_trireg_strength uselib`);
const REST_OF_LINE = /(?:[^\r\n/]|\/(?![/*])){0,4096}/y;
const TIMESCALE = /\s*\d+\s*[munpf]?s\s*\/\s*\d+\s*[munpf]?s/y;
/** What an expansion or an include costs against the token limit, even if it yields nothing. */
const FRAME_COST = 16;

export function preprocess(source: SourceText, context: ParseContext): Preprocessed {
  const preprocessor = new Preprocessor(context);
  preprocessor.readFile(source);
  return preprocessor;
}

class Preprocessor implements Preprocessed {
  readonly tokens = new TokenList();
  readonly macros: Map<string, Macro>;
  readonly faults: Before<Diagnostic<SourceRange>>[] = [];
  readonly comments: Before<DirectiveComment>[] = [];
  readonly implicitNets: Before<boolean>[] = [];
  cutShort = false;

  private readonly removed = new Set<string>();
  private readonly reading: string[] = [];
  private readonly expanding: string[] = [];
  private readonly conditions: Condition[] = [];
  /** The conditions around this point all hold. */
  private isChosen = true;
  /** The `translate_off` that is in force. */
  private turnedOff?: SourceRange;
  /** Set while the macros, or the includes, that went too deep are being left. */
  private abandoning?: 'macros' | 'includes';
  private budget: number;

  constructor(private readonly context: ParseContext) {
    this.macros = new Map(context.macros);
    this.budget = context.limits.tokens;
  }

  private get active(): boolean {
    return this.isChosen && !this.turnedOff;
  }

  readFile({ path, text }: SourceText): void {
    const outer = this.conditions.length;
    this.reading.push(path);
    this.read(text, path);
    this.reading.pop();
    const [unclosed] = this.conditions.splice(outer) as (Condition | undefined)[];
    if (this.turnedOff && !this.cutShort)
      this.report(diagnose('unclosed-translate-off', this.turnedOff, {}));
    this.turnedOff = undefined;
    this.isChosen = true;
    if (unclosed && !this.cutShort && !this.abandoning) {
      this.syntaxError(unclosed.where, l10n.t('this condition has no `endif'));
    }
    if (this.reading.length === 1) this.abandoning = undefined;
  }

  private read(text: string, file: string, use?: SourceRange): void {
    const lexer = new Lexer(
      text,
      (start, end, cause) => {
        if (this.active) this.syntaxError(use ?? { file, start, end }, cause);
      },
      this.notePragma,
    );
    const frame = { lexer, file, use };
    this.budget -= FRAME_COST;
    while (!this.cutShort && !this.abandoning) {
      const kind = lexer.next();
      if (--this.budget < 0) this.stop(this.here(frame));
      else if (isHeapFull()) this.stop(this.here(frame), 'memory');
      else if (kind === Kind.end) return;
      else if (kind === Kind.directive) this.directive(frame);
      else if (kind === Kind.comment) this.comment(frame);
      else if (this.active)
        this.tokens.push(kind, lexer.value, file, (use ?? lexer).start, (use ?? lexer).end);
      else if (!use) this.tokens.skip(file, lexer.start, lexer.end);
    }
  }

  private here({ lexer, file, use }: Frame, start = lexer.start): SourceRange {
    return use ?? { file, start, end: lexer.end };
  }

  private readonly notePragma = (text: string): void => {
    if (this.active && saysFullCase(text)) this.tokens.fullCases.push(this.tokens.length);
  };

  private comment(frame: Frame): void {
    const { lexer, file, use } = frame;
    if (use || !this.isChosen) return;
    const turned = translationSwitch(lexer.value);
    if (turned)
      this.turnedOff = turned === 'off' ? (this.turnedOff ?? this.here(frame)) : undefined;
    if (this.turnedOff) return;
    this.notePragma(lexer.value);
    for (const { text, nameStart, start, isMiswritten } of directivesIn(lexer.value)) {
      const range = { file, start: lexer.start + start, end: lexer.start + start + text.length };
      if (isMiswritten)
        this.report(
          diagnose('miswritten-directive', { ...range, start: lexer.start + nameStart }, {}),
        );
      else this.comments.push({ token: this.tokens.length, value: { text, range } });
    }
  }

  private directive(frame: Frame): void {
    const { lexer } = frame;
    const name = lexer.value.slice(1);
    const where = this.here(frame);
    if (['ifdef', 'ifndef', 'elsif', 'else', 'endif'].includes(name)) {
      this.condition(name, frame);
    } else if (name === 'define') {
      const macro = readDefinition(lexer);
      if (!this.active) return;
      if (macro) this.macros.set(macro.name, macro);
      else this.syntaxError(where, l10n.t('`define needs a name, and a closed list if it has one'));
    } else if (this.active && !this.setting(name, lexer)) {
      if (name === 'include') this.include(frame);
      else this.expand(name, frame);
    }
  }

  /** Follows a directive that yields no tokens; false where `name` is none. */
  private setting(name: string, lexer: Lexer): boolean {
    if (name === 'undef' || name === 'undefineall') {
      const names = name === 'undef' ? [lexer.match(MACRO_NAME)?.[1] ?? ''] : this.macros.keys();
      for (const macro of names) {
        this.macros.delete(macro);
        this.removed.add(macro);
      }
    } else if (name === 'default_nettype' || name === 'resetall') {
      const value = name === 'resetall' || lexer.match(MACRO_NAME)?.[1] !== 'none';
      this.implicitNets.push({ token: this.tokens.length, value });
    } else if (name === 'timescale') {
      if (!lexer.match(TIMESCALE)) lexer.match(REST_OF_LINE);
    } else if (lineDirectives.has(name)) lexer.match(REST_OF_LINE);
    else return bareDirectives.has(name);
    return true;
  }

  private condition(directive: string, frame: Frame): void {
    const where = this.here(frame);
    const tests = directive !== 'else' && directive !== 'endif';
    const name = tests ? frame.lexer.match(/\s*([a-zA-Z_][\w$]*)/y)?.[1] : '';
    // Tools let `ifdef 0 pass in text that is skipped anyway.
    if (name === undefined && (this.isChosen || directive === 'elsif'))
      this.syntaxError(where, l10n.t('`{0} needs a macro name', directive));
    if (directive.startsWith('if')) {
      this.conditions.push({ where, settled: !this.isChosen, active: false });
    }
    const open = this.conditions.at(-1);
    if (!open) return this.syntaxError(where, l10n.t('`{0} has no `ifdef before it', directive));
    if (directive === 'endif') this.conditions.pop();
    else {
      const wanted = directive !== 'ifndef';
      open.active = !open.settled && (!name || Boolean(this.lookUp(name, 'test')) === wanted);
      open.settled ||= open.active;
    }
    this.isChosen = this.conditions.at(-1)?.active ?? true;
  }

  private lookUp(name: string, purpose: 'use' | 'test'): Macro | undefined {
    const macro = this.macros.get(name);
    if (macro || this.removed.has(name)) return macro;
    return this.context.findMacro(name, purpose, [...this.reading]);
  }

  private include(frame: Frame): void {
    const { start } = frame.lexer;
    const name = this.includedName(frame.lexer);
    const where = this.here(frame, start);
    if (name === undefined) {
      return this.syntaxError(where, l10n.t('`include needs a file name in quotes'));
    }
    const source = this.context.include(name, frame.file);
    if (!source) return this.report(diagnose('include-not-found', where, { name }));
    // A file may come round once more, because an include guard can end the cycle there.
    if (this.reading.filter((path) => path === source.path).length > 1) {
      this.report(diagnose('include-cycle', where, { name }));
      this.abandoning = 'includes';
    } else if (this.reading.length > this.context.limits.includeDepth) {
      this.reportLimit('includeDepth', where);
      if (this.reading.length > 1) this.abandoning = 'includes';
    } else {
      this.budget -= source.text.length >> 4;
      this.readFile(source);
    }
  }

  private includedName(lexer: Lexer): string | undefined {
    const written = lexer.match(/\s*(?:["<]([^"<>\r\n]+)[">]|`([\w$]+))/y);
    const [, name, macroName] = (written ?? []) as (string | undefined)[];
    if (macroName === undefined) return name;
    const macro = this.lookUp(macroName, 'use');
    const body = macro && substitute(macro, (macro.parameters && this.readActuals(lexer)) ?? []);
    return /^\s*"(.+)"\s*$/.exec(body?.join('') ?? '')?.[1];
  }

  private expand(name: string, frame: Frame): void {
    const { lexer, file } = frame;
    const { start } = lexer;
    const where = this.here(frame);
    const macro = name === '' ? undefined : (builtIn(name, frame) ?? this.lookUp(name, 'use'));
    if (!macro) {
      if (name === '') this.syntaxError(where, l10n.t("a macro name must follow '`'"));
      else this.report(diagnose('undefined-macro', where, { name }));
      if (lexer.text[lexer.end] === '(') this.readActuals(lexer);
      return this.pushInvalid(where);
    }
    const actuals = macro.parameters ? this.readActuals(lexer) : [];
    const pieces = actuals && substitute(macro, actuals);
    const use = this.here(frame, start);
    if (!pieces) {
      const count = macro.parameters?.length ?? 0;
      this.syntaxError(use, l10n.t('`{0} takes {1} argument(s) in parentheses', name, count));
      return this.pushInvalid(use);
    }
    if (this.expanding.length >= this.context.limits.macroDepth) {
      if (this.expanding.includes(name)) this.report(diagnose('recursive-macro', use, { name }));
      else this.reportLimit('macroDepth', use);
      if (frame.use) this.abandoning = 'macros';
      return this.pushInvalid(use);
    }
    this.budget -= pieces.reduce((length, piece) => length + piece.length, 0);
    if (this.budget < 0) return this.stop(use);
    this.expanding.push(name);
    this.read(pieces.join(''), file, use);
    this.expanding.pop();
    if (!frame.use && this.abandoning === 'macros') this.abandoning = undefined;
  }

  /** A list that is never closed is read in vain, perhaps many times over, so that has a price. */
  private readActuals(lexer: Lexer): string[] | undefined {
    const actuals = readArguments(lexer);
    if (!actuals) this.budget -= Math.max(0, lexer.start - lexer.end);
    return actuals;
  }

  private pushInvalid({ file, start, end }: SourceRange): void {
    this.tokens.push(Kind.invalid, '', file, start, end);
  }

  private stop(where: SourceRange, limit: Bound = 'tokens'): void {
    this.reportLimit(limit, where);
    this.cutShort = true;
  }

  private reportLimit(limit: Bound, where: SourceRange): void {
    this.report(diagnoseLimit(limit, this.context.limits, where));
  }

  private syntaxError(where: SourceRange, cause: string): void {
    this.report(diagnose('syntax-error', where, { cause }));
  }

  private report(value: Diagnostic<SourceRange>): void {
    // Faults take far more memory than tokens, so a file full of them meets the limit sooner.
    this.budget -= 8 * FRAME_COST;
    this.faults.push({ token: this.tokens.length, value });
  }
}

function builtIn(name: string, { lexer, file }: Frame): Macro | undefined {
  if (name === '__FILE__') return { name, body: JSON.stringify(file) };
  return name === '__LINE__' ? { name, body: String(lexer.line()) } : undefined;
}
