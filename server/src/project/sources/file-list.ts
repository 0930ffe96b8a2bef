import { basename, dirname, join } from 'node:path';
import * as l10n from '@vscode/l10n';
import picomatch from 'picomatch';
import { diagnose, diagnoseLimit, type Diagnostic } from '../../common/diagnostic';
import { defaultLimits } from '../../common/limits';
import type { SourceRange } from '../../common/place';
import { isIdentifier } from '../../syntax/print';
import { argumentsByLine, type Argument } from './file-list-arguments';
import { isFileList, isVerilog, isWithin, resolveWritten, upwardFrom } from './file-names';
import type { Texts } from './texts';

const VARIABLE = /\$(?:\{(\w+)\}|\((\w+)\)|([A-Za-z_]\w*))/g;
/** What lists hold for other tools: VHDL, C, constraints, cell libraries. */
const FOREIGN_FILE = /\.(?:vhdl?|c|cc|cpp|h|o|a|so|vlt|sdc|xdc|sdf|tcl|lib|db|upf|mem|hex)$/i;
const OPTIONS_WITH_VALUE = new Set(['-f', '-F', '-v', '-y', '-I', '-D', '-incdir', '-define']);

/** What a compiler's command line would hold: files in order, libraries, include folders, defines. */
export class FileList {
  readonly files = new Set<string>();
  /** From `-v` and `-y`: searched for missing modules, never the design itself. */
  readonly libraryFiles = new Set<string>();
  readonly includeDirs = new Set<string>();
  readonly defines = new Map<string, string>();
  readonly diagnostics: Diagnostic<SourceRange>[] = [];

  private readonly lists = new Set<string>();
  private readonly listedFolders = new Set<string>();
  /** The lists being read, the innermost first. */
  private readonly reading: string[] = [];

  /** `home` stands for the folder in which a simulator would be started. */
  constructor(
    private readonly texts: Texts,
    private readonly home: string,
  ) {}

  /** Whether it may come out differently after a change to this file or folder. */
  dependsOn(path: string): boolean {
    return (
      this.diagnostics.length > 0 ||
      this.listedFolders.has(dirname(path)) ||
      [this.lists, this.files, this.libraryFiles, this.includeDirs].some((paths) =>
        [...paths].some((known) => isWithin(known, path)),
      )
    );
  }

  read(path: string): void {
    if (this.lists.has(path)) return;
    this.lists.add(path);
    const source = this.texts.load(path, defaultLimits);
    if ('fault' in source) {
      this.diagnostics.push(source.fault);
      return;
    }
    this.reading.unshift(path);
    this.readWords(argumentsByLine(source).flatMap((line) => this.asOnePath(line) ?? line));
    this.reading.shift();
  }

  /** People leave out the quotes round a path with spaces that has a line to itself. */
  private asOnePath(line: readonly Argument[]): Argument | undefined {
    if (line.length < 2) return undefined;
    const text = line.map((word) => word.text).join(' ');
    const range = { ...line[0].range, end: line[line.length - 1].range.end };
    return this.placesOf(text).some((path) => this.texts.isFile(path))
      ? { text, range }
      : undefined;
  }

  private readWords(words: readonly Argument[]): void {
    for (let index = 0; index < words.length; index++) {
      const { text, range } = words[index];
      const next = words.at(index + 1);
      const plusOption = /^\+(incdir|define)\+(.*)/i.exec(text);
      if (plusOption) {
        for (const value of plusOption[2].split('+').filter(Boolean))
          this.readOption(`-${plusOption[1].toLowerCase()}`, { text: value, range });
      } else if (OPTIONS_WITH_VALUE.has(text)) {
        if (next) this.readOption(text, words[++index]);
        else this.reject(range, l10n.t('{0} needs a value', text));
      } else if (/^-[ID]/.test(text)) {
        this.readOption(text.slice(0, 2), { text: text.slice(2), range });
      } else if (text.startsWith('-')) {
        // Another tool's option, perhaps with a value, as in `-timescale 1ns/1ps`.
        if (next && !/^[-+]/.test(next.text) && !isVerilog(next.text) && !isFileList(next.text))
          index++;
      } else if (isFileList(text)) {
        this.readNested(words[index]);
      } else if (!text.startsWith('+') && !FOREIGN_FILE.test(text)) {
        for (const file of this.filesNamed(words[index])) this.files.add(file);
      }
    }
  }

  private readOption(option: string, value: Argument): void {
    if (option === '-f' || option === '-F') this.readNested(value);
    else if (option === '-D' || option === '-define') this.define(value);
    else if (option === '-v')
      for (const file of this.filesNamed(value)) this.libraryFiles.add(file);
    else {
      const folder = this.find(value, 'folder');
      if (folder === undefined) return;
      if (option !== '-y') this.includeDirs.add(folder);
      else for (const file of this.filesIn(folder, isVerilog)) this.libraryFiles.add(file);
    }
  }

  private readNested(word: Argument): void {
    const path = this.find(word, 'file');
    if (path === undefined) return;
    if (this.reading.includes(path)) {
      this.reject(word.range, l10n.t('{0} lists itself', word.text));
    } else if (this.reading.length >= defaultLimits.includeDepth) {
      this.diagnostics.push(diagnoseLimit('includeDepth', defaultLimits, word.range));
    } else this.read(path);
  }

  private define({ text, range }: Argument): void {
    const definition = parseDefine(text);
    if (definition) this.defines.set(...definition);
    else this.reject(range, l10n.t('"{0}" is not NAME or NAME=VALUE', text));
  }

  private filesNamed(word: Argument): string[] {
    const written = word.text.replaceAll('\\', '/');
    if (!/[*?]/.test(basename(written))) return [this.find(word, 'file') ?? []].flat();
    const folder = this.find({ ...word, text: dirname(written) }, 'folder');
    if (folder === undefined) return [];
    const matches = picomatch(basename(written));
    const files = this.filesIn(folder, (name) => isVerilog(name) && matches(name));
    if (files.length === 0) this.reportMissing(word, 'file');
    return files;
  }

  private filesIn(folder: string, wanted: (name: string) => boolean): string[] {
    this.listedFolders.add(folder);
    return this.texts.reader
      .list(folder)
      .filter(({ name, kind }) => kind === 'file' && wanted(name))
      .map(({ name }) => join(folder, name))
      .sort();
  }

  private find(word: Argument, kind: 'file' | 'folder'): string | undefined {
    const unset: string[] = [];
    const expanded = word.text.replace(VARIABLE, (whole, ...names: (string | undefined)[]) => {
      const value = this.texts.reader.variable?.(names[0] ?? names[1] ?? names[2] ?? '');
      if (value === undefined) unset.push(whole);
      return value ?? whole;
    });
    const found = this.placesOf(expanded).find((path) =>
      kind === 'file' ? this.texts.isFile(path) : this.texts.isFolder(path),
    );
    if (found !== undefined) return found;
    if (unset.length > 0)
      this.reject(word.range, l10n.t('the environment variable {0} is not set', unset[0]));
    else this.reportMissing(word, kind);
    return undefined;
  }

  /** Tools differ on what a path is relative to, and a list does not say which it was written for. */
  private placesOf(written: string): string[] {
    const folders = this.reading.map((list) => dirname(list));
    const above = upwardFrom(folders[0]).slice(1, 2);
    return [...folders, this.home, ...above].map((folder) => resolveWritten(folder, written));
  }

  private reportMissing({ text, range }: Argument, kind: 'file' | 'folder'): void {
    this.diagnostics.push(diagnose(`missing-${kind}`, range, { path: text }));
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
