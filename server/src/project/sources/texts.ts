import { dirname, join } from 'node:path';
import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { diagnoseLimit } from '../../common/limit-fault';
import type { Limits } from '../../common/limits';
import { memoise, remembered } from '../../common/memo';
import type { Place, Position, SourceRange } from '../../common/place';
import { decodeSource } from '../../syntax/decode';
import type { SourceText } from '../../syntax/parsed';
import { Disk } from './disk';
import { CONFIG_NAME, deleteWithin, upwardFrom } from './file-names';
import { Identities } from './identities';
import { Lines } from './lines';
import type { FileReader } from './reader';

export interface Unreadable {
  readonly fault: Diagnostic<SourceRange>;
  /** The same in a few words, for a message about another file. */
  readonly cause: string;
}

const linesOf = memoise(({ text }: SourceText) => new Lines(text));
/** A buffer's text under the names of the links to its file. */
const copiesOf = memoise<SourceText, Map<string, SourceText>>(() => new Map());
const NO_LINES = new Lines('');

const startOf = (file: string): SourceRange => ({ file, start: 0, end: 0 });

/** The text of files, from the editor or from disk. A text is the same object until it changes. */
export class Texts {
  private readonly buffers = new Map<string, SourceText>();
  private readonly saved = new Map<string, SourceText>();
  private readonly asked = new Set<string>();
  private readonly loaded = new Set<string>();
  readonly identities: Identities;
  readonly disk: Disk;

  constructor(private readonly reader: FileReader) {
    this.identities = new Identities(reader);
    this.disk = new Disk(reader, this.identities);
  }

  /** Keeps what it reads, so that places stay true to the text that was parsed. */
  load(path: string, limits: Limits): SourceText | Unreadable {
    const source = this.peek(path, limits);
    if ('text' in source && !this.buffered(path)) this.saved.set(path, source);
    if (!this.loaded.has(path)) {
      this.loaded.add(path);
      // A new neighbour, or a new mulscope.json, is the likeliest to alter what the file means.
      const configs = upwardFrom(dirname(path)).map((folder) => this.configIn(folder));
      for (const at of [path, dirname(path), ...configs]) this.disk.watchClosely(at);
    }
    return source;
  }

  /** Like `load`, but keeps nothing: most files of a large workspace are only ever scanned. */
  peek(path: string, limits: Limits): SourceText | Unreadable {
    this.asked.add(path);
    const known = this.known(path);
    if (known && known.text.length <= limits.fileBytes) return known;
    const bytes = known ? undefined : this.disk.read(path, limits.fileBytes);
    if (!bytes) {
      return {
        fault: diagnoseLimit('fileBytes', limits, startOf(path)),
        cause: l10n.t('it is larger than limits.fileBytes'),
      };
    }
    const text = 'failure' in bytes ? bytes : decodeSource(bytes);
    if (typeof text === 'string') return { path, text };
    return {
      fault: diagnose('unreadable-file', startOf(path), { cause: text.failure }),
      cause: text.failure,
    };
  }

  known(path: string): SourceText | undefined {
    return this.buffered(path) ?? this.saved.get(path);
  }

  /** The name under which the editor has this file open. A link may give it another. */
  openAs(path: string): string | undefined {
    if (this.buffers.has(path)) return path;
    const real = this.identities.realOf(path);
    for (const open of this.buffers.keys()) if (this.identities.realOf(open) === real) return open;
    return undefined;
  }

  /** The name that a `mulscope.json` has or would have in the folder. */
  configIn(folder: string): string {
    return this.identities.nameOf(join(folder, CONFIG_NAME));
  }

  variable(name: string): string | undefined {
    return this.reader.variable?.(name);
  }

  isLoaded(path: string): boolean {
    return this.loaded.has(path);
  }

  wasAskedFor(path: string): boolean {
    return this.asked.has(path);
  }

  isFile(path: string): boolean {
    return this.known(path) !== undefined || this.disk.kindOf(path) === 'file';
  }

  isFolder(path: string): boolean {
    return this.disk.kindOf(path) === 'folder';
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  openFiles(): string[] {
    return [...this.buffers.keys()];
  }

  openIn(folder: string): string[] {
    return this.openFiles().filter((path) => dirname(path) === folder);
  }

  /** False if the text is known to be what it was. */
  setBuffer(path: string, text: string | undefined): boolean {
    const before = this.known(path);
    if (text === undefined) return this.buffers.delete(path);
    this.saved.delete(path);
    this.buffers.set(path, before?.text === text ? before : { path, text });
    return before?.text !== text;
  }

  /** Drops what was read from disk. True if it is a file of which only the contents can differ. */
  forgetSaved(fileOrFolder: string): boolean {
    const isSameFile = this.disk.accept(fileOrFolder);
    if (isSameFile) this.saved.delete(fileOrFolder);
    else {
      deleteWithin(this.saved, fileOrFolder);
      this.identities.forget(fileOrFolder);
    }
    return isSameFile;
  }

  place({ file, start, end }: SourceRange): Place {
    const lines = this.lines(file);
    const { line: endLine, column: endColumn } = lines.position(end);
    return { file, ...lines.position(start), endLine, endColumn };
  }

  offset(path: string, position: Position): number {
    return this.lines(path).offset(position);
  }

  private buffered(path: string): SourceText | undefined {
    const buffer = this.buffers.get(this.openAs(path) ?? path);
    if (!buffer || buffer.path === path) return buffer;
    return remembered(copiesOf(buffer), path, () => ({ path, text: buffer.text }));
  }

  private lines(path: string): Lines {
    const source = this.known(path);
    return source ? linesOf(source) : NO_LINES;
  }
}
