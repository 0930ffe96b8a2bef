import type { Library } from '../../cells/cell';
import type { Diagnostic } from '../../common/diagnostic';
import type { Limits } from '../../common/limits';
import type { Place, Position, SourceRange } from '../../common/place';
import type { DataFile } from '../../elaborate/procedural/memory-file';
import type { FileSummary, ParsedFile, ParsedModule } from '../../syntax/parsed';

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

/** From flags or editor settings. They win over `mulscope.json`. */
export interface Overrides {
  /** As `libraryChoice` gives it. */
  readonly library?: string;
  readonly defines?: Readonly<Record<string, string>>;
  readonly includeDirs?: readonly string[];
}

export interface ProjectSettings {
  readonly library: string;
  /** The same object for as long as the values are the same. */
  readonly limits: Limits;
}

export interface Resolution {
  readonly module: ParsedModule;
  /** Other files, just as near, that define the same name differently. */
  readonly rivals: readonly string[];
}

/** The Verilog files within reach: their text, their syntax, and which module a name means. */
export interface SourceSet {
  /** Grows with every change that may alter an answer. */
  readonly revision: number;

  configure(overrides: Overrides): void;
  /** Workspace folders. Returns at once; `indexStep` reads them. */
  setRoots(folders: readonly string[]): void;
  /** Does a few milliseconds of indexing; false when nothing is left. */
  indexStep(): boolean;
  /** Takes files, folders and `.f` lists, and returns the Verilog files. Throws UsageError. */
  addInputs(paths: readonly string[]): readonly string[];
  /** An open editor's text, which hides the file on disk; undefined closes it. */
  setBuffer(path: string, text: string | undefined): void;
  /** A file or folder was created, changed or deleted. */
  changedOnDisk(path: string): void;

  /** The same object for as long as the file and all it depends on are unchanged. */
  parsed(path: string): ParsedFile;
  /** Parses other text with the file's own macros and includes, and keeps nothing of it. */
  parseEdited(path: string, text: string): ParsedFile;
  /** Parses text that stands alone: it sees no file and no macro. */
  parseAlone(text: string): ParsedFile;
  /** The same file first, then the nearest folder. */
  resolve(name: string, fromFile: string): Resolution | undefined;
  /**
   * Files that may instantiate a module of this name defined in this file, found without parsing.
   * In a large workspace, far files are left out until `indexStep` has finished.
   */
  filesInstantiating(name: string, definedIn: string): readonly string[];
  /** Files that may `` `include `` this one, or use a macro of it. */
  filesIncluding(path: string): readonly string[];
  /** The file and those within its reach, the nearest first; without a file, the whole workspace. */
  filesAround(path?: string): Iterable<string>;
  /** The names in a file, from the index. */
  summary(path: string): FileSummary;
  /** The file that an `` `include `` means. */
  included(written: string, fromFile: string): string | undefined;
  /** The file that `$readmemh` means, which is looked for like an include. */
  dataFile(written: string, fromFile: string): DataFile | undefined;
  /** Whether new contents in this file could alter an answer. A data file may have any name. */
  dependsOn(path: string): boolean;
  /** Files that may define a macro which this file uses without including it, the likeliest first. */
  macroDefiners(name: string, fromFile: string): Iterable<string>;
  settingsFor(path: string): ProjectSettings;
  /** Throws UsageError, with the place and cause, where it cannot be used. */
  library(choice: string): Library;
  /** Why it cannot be used, with the place. */
  libraryProblem(choice: string): string | undefined;
  /** The faults in a library's file. */
  libraryDiagnostics(choice: string): readonly Diagnostic[];
  /** The default stands in for one that cannot be used, which `projectDiagnostics` reports. */
  libraryFor(path: string): Library;
  /** Faults in the `mulscope.json` files, file lists and libraries that were read, or that apply to `files`. */
  projectDiagnostics(files?: readonly string[]): readonly Diagnostic[];

  text(path: string): string | undefined;
  place(range: SourceRange): Place;
  offset(path: string, position: Position): number;
}
