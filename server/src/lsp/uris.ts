import { basename, resolve } from 'node:path';
import type { Position as LspPosition, Range } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Place, Position } from '../common/place';

export const positionOf = ({ line, character }: LspPosition): Position => ({
  line: line + 1,
  column: character + 1,
});

export const rangeOf = ({ line, column, endLine, endColumn }: Place): Range => ({
  start: { line: line - 1, character: column - 1 },
  end: { line: endLine - 1, character: endColumn - 1 },
});

/** Translates between the editor's URIs and the engine's paths. */
export class Uris {
  private readonly paths = new Map<string, string>();
  /** Editors differ in how they escape a URI, so an open file keeps its editor's spelling. */
  private readonly spellings = new Map<string, string>();
  private unsaved = 0;

  /** A buffer with no file gets a path in a folder of its own, away from every project. */
  open(uri: string, languageId: string): string {
    const { scheme, fsPath } = URI.parse(uri);
    const extension = languageId.startsWith('systemverilog') ? '.sv' : '.v';
    const path =
      scheme === 'file'
        ? fsPath
        : resolve('/.mulscope-untitled', String(++this.unsaved), basename(fsPath) + extension);
    this.paths.set(uri, path);
    this.spellings.set(path, uri);
    return path;
  }

  close(uri: string): void {
    this.spellings.delete(this.pathOf(uri));
    this.paths.delete(uri);
  }

  pathOf(uri: string): string {
    return this.paths.get(uri) ?? URI.parse(uri).fsPath;
  }

  uriOf(path: string): string {
    return this.spellings.get(path) ?? URI.file(path).toString();
  }

  /** The place as custom results give it, with a URI for its file. */
  exported(place: Place): Place {
    return { ...place, file: this.uriOf(place.file) };
  }

  /** A copy of a custom result, with every `place` in it exported. */
  exportedIn<Result extends object>(result: Result): Result {
    const replacer = (key: string, value: unknown): unknown =>
      key === 'place' && typeof value === 'object' ? this.exported(value as Place) : value;
    return JSON.parse(JSON.stringify(result, replacer)) as Result;
  }
}
