import { basename, relative, resolve, sep } from 'node:path';
import type { Position as LspPosition, Range } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Place, Position } from '../common/place';
import { isWithin, type SourceSet } from '../workspace';

export const positionOf = ({ line, character }: LspPosition): Position => ({
  line: line + 1,
  column: character + 1,
});

export const rangeOf = ({ line, column, endLine, endColumn }: Place): Range => ({
  start: { line: line - 1, character: column - 1 },
  end: { line: endLine - 1, character: endColumn - 1 },
});

type Files = Pick<SourceSet, 'nameOf' | 'openAs'>;

const fileUri = (path: string): string => URI.file(path.replaceAll(sep, '/')).toString();

/** Translates between the editor's URIs and the engine's paths. */
export class Uris {
  /** Of the open documents. */
  private readonly paths = new Map<string, string>();
  /** Editors differ in how they spell a URI, so an open file keeps its editor's spelling. */
  private readonly spellings = new Map<string, string>();
  private folders: readonly { readonly uri: string; readonly fsPath: string }[] = [];
  private unsaved = 0;

  constructor(private readonly files: Files) {}

  /** The workspace folders, whose spelling goes to the files in them that are not open. */
  setFolders(uris: readonly string[]): void {
    this.folders = uris.map((uri) => ({ uri, fsPath: URI.parse(uri).fsPath }));
  }

  /** A buffer with no file gets a path in a folder of its own, away from every project. */
  open(uri: string, languageId: string): string {
    const { scheme, fsPath } = URI.parse(uri);
    const extension = languageId.startsWith('systemverilog') ? '.sv' : '.v';
    const path = this.files.nameOf(
      scheme === 'file'
        ? fsPath
        : resolve('/.mulscope-untitled', String(++this.unsaved), basename(fsPath) + extension),
    );
    this.paths.set(uri, path);
    this.spellings.set(path, uri);
    return path;
  }

  close(uri: string): void {
    const [path, twin] = [this.pathOf(uri), this.twinOf(uri)];
    this.paths.delete(uri);
    if (twin === undefined) this.spellings.delete(path);
    else this.spellings.set(path, twin);
  }

  /** Another URI under which the same file is open. */
  twinOf(uri: string): string | undefined {
    const path = this.pathOf(uri);
    return [...this.paths].findLast(([other, at]) => at === path && other !== uri)?.[0];
  }

  pathOf(uri: string): string {
    return this.paths.get(uri) ?? this.files.nameOf(URI.parse(uri).fsPath);
  }

  uriOf(path: string): string {
    const open = this.spellings.get(path) ?? this.spellings.get(this.files.openAs(path) ?? path);
    if (open !== undefined) return open;
    for (const { uri, fsPath } of this.folders) {
      const folder = this.files.nameOf(fsPath);
      if (path === folder) return uri;
      if (!isWithin(path, folder)) continue;
      const inside = fileUri(sep + relative(folder, path)).slice('file://'.length);
      return uri.replace(/\/$/, '') + inside;
    }
    return fileUri(path);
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
