import { basename, dirname } from 'node:path';
import { remembered } from '../../common/memo';
import {
  deleteWithin,
  isCellLibrary,
  isConfig,
  isFileList,
  isSearched,
  isWithin,
  upwardFrom,
} from './file-names';
import type { Projects } from './projects';
import type { Texts } from './texts';

export interface Listing {
  /** Its Verilog files, sorted. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** The folders that are searched for modules, macros and included files. Lists them on demand. */
export class Folders {
  roots: readonly string[] = [];
  /** Folders given as input, which are searched like roots. */
  inputs: readonly string[] = [];
  private readonly listings = new Map<string, Listing>();

  constructor(
    private readonly texts: Texts,
    private readonly projects: Projects,
  ) {}

  /** The folder and all below it, a level at a time, without the branch `except`. */
  *levels(top: string, except?: string): Generator<readonly Listing[]> {
    for (let level = [this.listing(top)]; level.length > 0;) {
      yield level;
      level = level
        .flatMap(({ folders }) => folders)
        .filter((folder) => folder !== except)
        .map((folder) => this.listing(folder));
    }
  }

  *files(top: string): Generator<string> {
    const pending = [top];
    for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
      const { files, folders } = this.listing(folder);
      yield* files;
      for (const inner of folders.toReversed()) pending.push(inner);
    }
  }

  /**
   * Sets of equally near folders, the nearest first. A file outside every root and project sees
   * only its own folder, since that may be the user's home.
   */
  *around(file: string): Generator<readonly Listing[]> {
    const own = dirname(file);
    const roots = [...this.roots, ...this.inputs];
    const tops = [...roots, this.projects.above(own)?.folder];
    const upward = upwardFrom(own);
    const reach = upward.slice(0, upward.findLastIndex((folder) => tops.includes(folder)) + 1);
    if (reach.length === 0) yield [this.listing(own)];
    for (const [index, folder] of reach.entries()) yield* this.levels(folder, reach[index - 1]);
    const searched = reach.at(-1);
    for (const root of roots)
      if (searched === undefined || !isWithin(root, searched)) yield* this.levels(root);
  }

  listing(folder: string): Listing {
    return remembered(this.listings, folder, () => {
      const project = this.projects.above(folder);
      const files = this.texts
        .openIn(folder)
        .filter((path) => !isConfig(path) && !isFileList(path) && !isCellLibrary(path));
      const folders: string[] = [];
      for (const { name, kind } of this.texts.disk.list(folder).filter(isSearched))
        (kind === 'folder' ? folders : files).push(this.texts.identities.entry(folder, name));
      const kept = (paths: string[]): string[] =>
        [...new Set(paths)].filter((path) => !project?.excludes(path)).sort();
      return { files: kept(files), folders: kept(folders) };
    });
  }

  /** False where the folder's listing has the file, whether it is open or not. */
  lacks(file: string): boolean {
    const own = this.listings.get(dirname(file));
    return !own?.files.includes(file) || !isSearched({ name: basename(file), kind: 'file' });
  }

  /** A watcher may report only a file, though the folders above it are new as well. */
  invalidate(fileOrFolder: string): void {
    deleteWithin(this.listings, fileOrFolder);
    for (const folder of upwardFrom(fileOrFolder)) this.listings.delete(folder);
  }

  clear(): void {
    this.listings.clear();
  }
}
