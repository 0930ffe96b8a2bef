import { dirname } from 'node:path';
import { memoise } from '../../common/memo';
import type { FileGroup, FileIndex, NameKind } from './file-index';
import { byDistance, looseName } from './file-names';
import type { Folders, Listing } from './folders';
import type { Projects } from './projects';
import type { Texts } from './texts';

/** How many files a search in haste may scan ahead of the background index. */
const SCANS_AHEAD = 300;

const byLooseName = memoise(
  ({ files }: Listing) => new Map(files.map((file) => [looseName(file), file])),
);

/** Finds files by the names in them, without parsing: listed files first, then the nearest. */
export class FileSearch {
  /** The background index has files yet to visit. */
  isIndexing = false;
  /** Until it is done, definitions too are sought only as far as is cheap, as users always are. */
  isImpatient = false;

  constructor(
    private readonly texts: Texts,
    private readonly projects: Projects,
    private readonly folders: Folders,
    private readonly index: FileIndex,
  ) {}

  /** Sets of equally good files, the best first. Each is looked for only when it is asked for. */
  *listed(
    kind: NameKind,
    name: string,
    fromFile: string,
    inHaste = this.inHaste,
  ): Generator<readonly string[]> {
    for (const { files, libraries } of this.projects.settingsFor(fromFile).lists) {
      if (this.postpones(files, inHaste) || this.postpones(libraries.files, inHaste)) continue;
      yield* byDistance(fromFile, this.index.filesWith(files, kind, name));
      const found = this.index.filesWith(libraries.files, kind, name);
      const preferred = kind === 'modules' ? libraries.preferred(name, found) : [];
      yield* byDistance(fromFile, preferred);
      yield* byDistance(
        fromFile,
        found.filter((file) => !preferred.includes(file)),
      );
    }
  }

  /** Like `listed`, among the files that no list names. */
  *nearby(
    kind: NameKind,
    name: string,
    fromFile: string,
    inHaste = this.inHaste,
  ): Generator<readonly string[]> {
    for (const level of this.around(fromFile, inHaste)) {
      const files = level.flatMap((listing) => this.index.filesWith(listing.files, kind, name));
      if (files.length > 0) yield files;
    }
  }

  *anywhere(
    kind: NameKind,
    name: string,
    fromFile: string,
    inHaste = this.inHaste,
  ): Generator<readonly string[]> {
    yield* this.listed(kind, name, fromFile, inHaste);
    yield* this.nearby(kind, name, fromFile, inHaste);
  }

  /** Every file within reach that has the name, but for those left to the background index. */
  all(kind: NameKind, name: string, fromFile: string): string[] {
    return [...new Set([...this.anywhere(kind, name, fromFile, this.isIndexing)].flat())];
  }

  /** Sets of equally near folders, the nearest first. */
  *around(fromFile: string, inHaste = this.inHaste): Generator<readonly Listing[]> {
    let allowance = SCANS_AHEAD;
    for (const level of this.folders.around(fromFile)) {
      if (inHaste) allowance -= this.unscanned(level.flatMap(({ files }) => files));
      if (allowance < 0) return;
      yield level;
    }
  }

  /** Whether a look-up is to pass over these files, and leave them to the background index. */
  postpones(files: Iterable<string>, inHaste = this.inHaste): boolean {
    return inHaste && this.unscanned([...files]) > SCANS_AHEAD;
  }

  /** Beside the including file, in an include folder, or else the nearest file of that name. */
  included(written: string, fromFile: string, compiledFile: string): string | undefined {
    const { includeDirs } = this.projects.settingsFor(compiledFile);
    const project = this.projects.above(dirname(compiledFile));
    const folders = [dirname(fromFile), ...includeDirs, dirname(compiledFile)];
    for (const folder of [...folders, ...(project ? [project.folder] : [])]) {
      const path = this.texts.identities.written(folder, written);
      if (this.texts.isLoaded(compiledFile)) this.texts.disk.watchClosely(path);
      if (this.texts.isFile(path)) return path;
    }
    return this.nearestNamed(looseName(written), fromFile);
  }

  /** The file, and all that it may include. */
  withIncludes(file: string): string[] {
    const reached = new Set([file]);
    for (const at of reached)
      for (const written of this.index.scanOf(at).includes)
        reached.add(this.included(written, at, file) ?? file);
    return [...reached];
  }

  private get inHaste(): boolean {
    return this.isImpatient && this.isIndexing;
  }

  private unscanned(files: readonly string[]): number {
    return files.filter((file) => !this.index.has(file)).length;
  }

  private nearestNamed(name: string, fromFile: string): string | undefined {
    const isMatch = (file: string | undefined): boolean => file !== undefined && file !== fromFile;
    for (const group of this.listedGroups(fromFile)) {
      const files = [...group].filter((file) => isMatch(file) && looseName(file) === name);
      if (files.length > 0) return byDistance(fromFile, files)[0][0];
    }
    for (const level of this.folders.around(fromFile)) {
      const found = level.map((listing) => byLooseName(listing).get(name)).find(isMatch);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private listedGroups(fromFile: string): FileGroup[] {
    const { lists } = this.projects.settingsFor(fromFile);
    return lists.flatMap(({ files, libraries }) => [files, libraries.files]);
  }
}
