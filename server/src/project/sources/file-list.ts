import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { diagnoseLimit } from '../../common/limit-fault';
import { defaultLimits } from '../../common/limits';
import type { SourceRange } from '../../common/place';
import { suggesting } from '../../common/suggestion';
import { isIdentifier } from '../../syntax/print';
import { argumentsByLine, withStringQuotes, type Argument } from './file-list-arguments';
import { optionNames, optionOf, type Meaning, type Option } from './file-list-options';
import { isFileList, isVerilog, isWithin } from './file-names';
import { ListPaths } from './list-paths';
import { ListedLibraries } from './listed-libraries';
import { parseParameter, pathOf, type ParameterSetting } from './parameter-setting';
import type { Texts } from './texts';

/** What lists hold for other tools: VHDL, C, constraints, cell libraries. */
const FOREIGN_FILE = /\.(?:vhdl?|c|cc|cpp|h|o|a|so|vlt|sdc|xdc|sdf|tcl|lib|db|upf|mem|hex)$/i;

const isOption = (text: string): boolean => /^[-+]/.test(text);
const mayBeIncluded = (name: string): boolean =>
  isVerilog(name) || /\.(?:inc|h|vi|svi)$/i.test(name);

/** What a compiler's command line would hold: files in order, and the options that shape the design. */
export class FileList {
  readonly files = new Set<string>();
  readonly libraries = new ListedLibraries();
  readonly includeDirs = new Set<string>();
  /** A macro that is undefined has no value, which hides a definition of lower rank. */
  readonly defines = new Map<string, string | undefined>();
  /** A later one wins. */
  readonly parameters: ParameterSetting[] = [];
  readonly tops = new Set<string>();
  readonly diagnostics: Diagnostic<SourceRange>[] = [];

  private readonly lists = new Set<string>();
  private readonly paths: ListPaths;
  /** The outermost list being read, and the parameters of those before it. */
  private outermost = { path: '', earlier: [] as readonly ParameterSetting[] };

  /** `home` stands for the folder in which a simulator would be started. */
  constructor(
    private readonly texts: Texts,
    home: string,
  ) {
    this.paths = new ListPaths(texts, home, this.diagnostics);
  }

  /** Whether it may come out differently after a change to this file or folder. */
  dependsOn(path: string): boolean {
    return (
      this.diagnostics.some(({ code }) => !code.endsWith('-option')) ||
      this.paths.dependsOn(path) ||
      [...this.lists, ...this.includeDirs].some((known) => isWithin(known, path))
    );
  }

  compares(file: string): boolean {
    return this.paths.compared.has(file);
  }

  /** Whether it names the file, as a source or in a library. */
  has(file: string): boolean {
    return this.files.has(file) || this.libraries.files.has(file);
  }

  read(path: string, isAnchored = false): void {
    if (this.lists.has(path)) return;
    this.lists.add(path);
    const source = this.texts.load(path, defaultLimits);
    if ('fault' in source) {
      this.diagnostics.push(source.fault);
      return;
    }
    const { reading } = this.paths;
    if (reading.length === 0) this.outermost = { path, earlier: [...this.parameters] };
    reading.unshift({ path, isAnchored });
    const lines = argumentsByLine(source).map((line) => this.asOnePath(line) ?? line);
    this.readWords(lines.flat(), new Set(lines.map(([first]) => first)));
    reading.shift();
  }

  /** People leave out the quotes round a path with spaces that has a line to itself. */
  private asOnePath(line: readonly Argument[]): Argument[] | undefined {
    if (line.length < 2) return undefined;
    const text = line.map((word) => word.text).join(' ');
    const range = { ...line[0].range, end: line[line.length - 1].range.end };
    return this.paths.isFile(text) ? [{ text, written: text, range }] : undefined;
  }

  private readWords(words: readonly Argument[], lineStarts: ReadonlySet<Argument>): void {
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      const next = words.at(index + 1);
      if (isOption(word.text)) {
        if (this.readOption(word, next, !next || lineStarts.has(next))) index++;
      } else if (isFileList(word.text)) this.readNested(word, false);
      else if (!FOREIGN_FILE.test(word.text))
        for (const file of this.paths.files(word)) this.files.add(file);
    }
  }

  /** Says whether the next word was its value. */
  private readOption(word: Argument, next: Argument | undefined, endsLine: boolean): boolean {
    const { text, range } = word;
    const option = optionOf(text, next?.text);
    if (!option) {
      const name = /^-?([-+][^+=]*\+?)/.exec(text)?.[1] ?? text;
      const unknown = diagnose('unknown-option', range, { option: text });
      this.diagnostics.push(suggesting(unknown, name, optionNames));
    } else if (option.meaning === 'unsupported')
      this.diagnostics.push(diagnose('unsupported-option', range, { option: text }));
    if (!option || option.meaning === 'unsupported' || option.meaning === 'harmless')
      return !!next && text.startsWith('-') && this.isValue(next.text, option, endsLine);
    const { meaning, values, takesNext } = option;
    if (values?.length === 0 && !text.startsWith('+'))
      this.reject(range, l10n.t('{0} needs a value', text));
    const holder = takesNext && next ? next : word;
    for (const value of values ?? []) this.obey(meaning, { ...holder, text: value });
    return takesNext;
  }

  /** Whether a word belongs to the option before it, which is passed over. No part of the design may. */
  private isValue(text: string, option: Option | undefined, startsLine: boolean): boolean {
    // As in `-CFLAGS -DFAST` or `-sysv_ext .v`.
    if (option?.takesNext && !startsLine && /^[-+]|^\.\w+(?:,|$)/.test(text)) return true;
    if (isOption(text) || isVerilog(text) || isFileList(text)) return false;
    if (option?.takesNext) return true;
    // One tool's flag may take a value in another.
    const exists = this.paths.isFile(this.paths.expanded(text));
    return option ? !startsLine && !exists : !startsLine || !exists;
  }

  private obey(meaning: Exclude<Meaning, 'harmless' | 'unsupported'>, value: Argument): void {
    const { paths, libraries } = this;
    const list = this.outermost.path;
    switch (meaning) {
      case 'list':
      case 'anchored-list':
        return this.readNested(value, meaning === 'anchored-list');
      case 'library-file':
        return libraries.add({ list, files: paths.files(value), isFolder: false });
      case 'library-folder': {
        const folder = paths.find(value, 'folder');
        if (folder) libraries.add({ list, files: paths.filesIn(folder), isFolder: true });
        return;
      }
      case 'extension':
        for (const extension of value.text.split(',').filter(Boolean))
          libraries.addExtension(extension);
        return;
      case 'include': {
        const folder = paths.find(value, 'folder', mayBeIncluded);
        if (folder) this.includeDirs.add(folder);
        return;
      }
      case 'define':
        return this.define(value);
      case 'undefine':
        this.defines.set(value.text, undefined);
        return;
      case 'parameter':
        return this.setParameter(value);
      case 'top':
        // Xcelium writes `library.module:view`, and VCS joins several with `+`.
        for (const top of paths.expanded(value.text).split('+'))
          this.tops.add(top.replace(/^\w+\.|:\w+$/g, ''));
    }
  }

  private readNested(word: Argument, isAnchored: boolean): void {
    const { reading } = this.paths;
    const path = this.paths.find(word, 'file');
    if (path === undefined) return;
    if (reading.some((open) => open.path === path)) {
      this.reject(word.range, l10n.t('{0} lists itself', word.text));
    } else if (reading.length >= defaultLimits.includeDepth) {
      this.diagnostics.push(diagnoseLimit('includeDepth', defaultLimits, word.range));
    } else this.read(path, isAnchored);
  }

  private define({ text, range }: Argument): void {
    const definition = parseDefine(text);
    if (definition) this.defines.set(...definition);
    else this.reject(range, l10n.t('"{0}" is not NAME or NAME=VALUE', text));
  }

  private setParameter(word: Argument): void {
    const ignore = (name: string, where: SourceRange, cause: string): void => {
      this.diagnostics.push(diagnose('ignored-parameter', where, { name, cause }));
    };
    const setting = parseParameter(word.text);
    if (!setting) return ignore(word.text, word.range, l10n.t('write NAME=VALUE'));
    const path = pathOf(setting);
    const value = this.paths.expanded(withStringQuotes(setting.value, word));
    // Lists that are given side by side may each have been written for a run of their own.
    const rival = this.outermost.earlier.findLast((other) => pathOf(other) === path);
    if (rival?.where && rival.value !== value)
      ignore(path, rival.where, l10n.t('{0} sets it to {1}', word.range.file, value));
    this.parameters.push({ ...setting, value, where: word.range });
  }

  private reject(range: SourceRange, cause: string): void {
    this.diagnostics.push(diagnose('invalid-file-list', range, { cause }));
  }
}

/** `NAME=VALUE`, or `NAME`, which is 1. */
export function parseDefine(text: string): [name: string, value: string] | undefined {
  const [name, ...value] = text.split('=');
  return isIdentifier(name) ? [name, value.length > 0 ? value.join('=') : '1'] : undefined;
}
