import { dirname } from 'node:path';
import * as l10n from '@vscode/l10n';
import { diagnose, diagnoseLimit, type Diagnostic } from '../../common/diagnostic';
import type { Limits } from '../../common/limits';
import { memoise } from '../../common/memo';
import type { Place, Position, SourceRange } from '../../common/place';
import { decodeSource } from '../../syntax/decode';
import type { SourceText } from '../../syntax/parsed';
import { deleteWithin } from './file-names';
import { Lines } from './lines';

/** The engine's only way to files. Paths are absolute. Nothing here throws. */
export interface FileReader {
  stat(path: string): { readonly kind: 'file' | 'folder'; readonly bytes: number } | undefined;
  read(path: string): Uint8Array | { readonly failure: string };
  list(folder: string): readonly { readonly name: string; readonly kind: 'file' | 'folder' }[];
  /** The path with its links followed. */
  realPath?(path: string): string;
  /** An environment variable, for `$NAME` in a file list. */
  variable?(name: string): string | undefined;
}

export interface Unreadable {
  readonly fault: Diagnostic<SourceRange>;
  /** The same in a few words, for a message about another file. */
  readonly cause: string;
}

const linesOf = memoise(({ text }: SourceText) => new Lines(text));
const NO_LINES = new Lines('');

const startOf = (file: string): SourceRange => ({ file, start: 0, end: 0 });

/** The text of files, from the editor or from disk. A text is the same object until it changes. */
export class Texts {
  private readonly buffers = new Map<string, SourceText>();
  private readonly saved = new Map<string, SourceText>();
  private readonly asked = new Set<string>();

  constructor(readonly reader: FileReader) {}

  /** Keeps what it reads, so that places stay true to the text that was parsed. */
  load(path: string, limits: Limits): SourceText | Unreadable {
    const source = this.peek(path, limits);
    if ('text' in source && !this.buffers.has(path)) this.saved.set(path, source);
    return source;
  }

  /** Like `load`, but keeps nothing: most files of a large workspace are only ever scanned. */
  peek(path: string, limits: Limits): SourceText | Unreadable {
    this.asked.add(path);
    const known = this.known(path);
    const size = known ? known.text.length : (this.reader.stat(path)?.bytes ?? 0);
    if (size > limits.fileBytes) {
      return {
        fault: diagnoseLimit('fileBytes', limits, startOf(path)),
        cause: l10n.t('it is larger than limits.fileBytes'),
      };
    }
    if (known) return known;
    const bytes = this.reader.read(path);
    const text = 'failure' in bytes ? bytes : decodeSource(bytes);
    if (typeof text === 'string') return { path, text };
    return {
      fault: diagnose('unreadable-file', startOf(path), { cause: text.failure }),
      cause: text.failure,
    };
  }

  known(path: string): SourceText | undefined {
    return this.buffers.get(path) ?? this.saved.get(path);
  }

  wasAskedFor(path: string): boolean {
    return this.asked.has(path);
  }

  isFile(path: string): boolean {
    return this.known(path) !== undefined || this.reader.stat(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.reader.stat(path)?.kind === 'folder';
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

  forget(fileOrFolder: string): void {
    deleteWithin(this.saved, fileOrFolder);
  }

  place({ file, start, end }: SourceRange): Place {
    const lines = this.lines(file);
    const { line: endLine, column: endColumn } = lines.position(end);
    return { file, ...lines.position(start), endLine, endColumn };
  }

  offset(path: string, position: Position): number {
    return this.lines(path).offset(position);
  }

  private lines(path: string): Lines {
    const source = this.known(path);
    return source ? linesOf(source) : NO_LINES;
  }
}
