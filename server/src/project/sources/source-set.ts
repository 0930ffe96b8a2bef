import type { Library } from '../../cells/cell';
import { defaultLibrary } from '../../cells/libraries';
import { relocate, type Diagnostic } from '../../common/diagnostic';
import type { Place, Position, SourceRange } from '../../common/place';
import { UsageError } from '../../common/usage-error';
import type { DataFile } from '../../elaborate/procedural/memory-file';
import type { FileSummary, ParsedFile, SourceParser } from '../../syntax/parsed';
import { Changes } from './changes';
import { FileIndex } from './file-index';
import type { FileList } from './file-list';
import { isConfig, isFileList, isVerilog, looseName } from './file-names';
import { Folders } from './folders';
import { Inputs } from './inputs';
import { loadLibrary } from './libraries';
import { SharedMacros } from './macros';
import { Parses } from './parses';
import { Projects, type Overrides, type Run, type Settings } from './projects';
import type { FileReader } from './reader';
import { Resolver, type Resolution } from './resolver';
import { FileSearch } from './search';
import { Texts } from './texts';

const INDEX_STEP_MILLISECONDS = 5;

/** The Verilog files within reach: their text, their syntax, and which module a name means. */
export class SourceSet {
  /** Grows with every change that may alter an answer. */
  revision = 0;

  private readonly texts: Texts;
  private readonly projects: Projects;
  private readonly folders: Folders;
  private readonly index: FileIndex;
  private readonly inputs: Inputs;
  private readonly search: FileSearch;
  private readonly macros: SharedMacros;
  private readonly parses: Parses;
  private readonly resolver: Resolver;
  private readonly changes: Changes;
  /** The files that the background index has yet to visit. */
  private unindexed: Iterator<string> | undefined;

  constructor(reader: FileReader, parser: SourceParser) {
    const texts = (this.texts = new Texts(reader));
    const projects = (this.projects = new Projects(texts));
    this.folders = new Folders(texts, projects);
    this.index = new FileIndex(texts, projects);
    this.inputs = new Inputs(texts, projects, this.folders);
    this.search = new FileSearch(texts, projects, this.folders, this.index);
    const services = { parser, texts, projects, search: this.search, clock: this };
    this.macros = new SharedMacros(services, this.folders, this.index);
    this.parses = new Parses(services, this.macros.find);
    this.resolver = new Resolver(services, this.parses);
    const { folders, index, inputs, parses } = this;
    this.changes = new Changes({ texts, projects, folders, index, inputs, parses });
  }

  configure(overrides: Overrides): void {
    this.projects.configure(overrides);
    this.revision++;
  }

  /** Workspace folders. Returns at once; `indexStep` reads them. */
  setRoots(folders: readonly string[]): void {
    this.folders.roots = this.texts.identities.setRoots(folders);
    // The files that lists name may now be known through a root.
    this.projects.clear();
    this.folders.clear();
    this.unindexed = this.filesInRoots();
    this.search.isIndexing = true;
    this.revision++;
  }

  /** Does a few milliseconds of indexing; false when nothing is left. */
  indexStep(): boolean {
    const end = performance.now() + INDEX_STEP_MILLISECONDS;
    while (this.unindexed && performance.now() < end) {
      const next = this.unindexed.next();
      if (next.done) {
        this.unindexed = undefined;
        this.search.isIndexing = false;
        this.revision++;
      } else this.index.scanOf(next.value);
    }
    return this.unindexed !== undefined;
  }

  /**
   * Has no look-up read more than a few hundred files ahead of `indexStep`. Until that is done, a
   * far module or macro may be missed, so this suits navigation and never a verdict.
   */
  answerInHaste(): void {
    this.search.isImpatient = true;
  }

  /** Takes files, folders and `.f` lists, and returns the Verilog files. Throws UsageError. */
  addInputs(paths: readonly string[]): readonly string[] {
    this.revision++;
    return this.inputs.add(paths);
  }

  /** An open editor's text, which hides the file on disk; undefined closes it. */
  setBuffer(path: string, text: string | undefined): void {
    if (this.changes.setBuffer(this.nameOf(path), text)) this.revision++;
  }

  /** A file or folder was created, changed or deleted. */
  changedOnDisk(path: string): void {
    if (this.changes.onDisk(this.nameOf(path))) this.revision++;
  }

  /**
   * Finds changes on disk without a watcher, and says whether there were any. Each call checks the
   * files that were loaded. Those that were only scanned, and far folders, take turns for about so long.
   */
  recheckDisk(milliseconds?: number): boolean {
    const hasChanged = this.changes.recheck(milliseconds);
    if (hasChanged) this.revision++;
    return hasChanged;
  }

  /** The path that answers give for this file or folder, however it is spelt. */
  nameOf(path: string): string {
    return this.texts.isOpen(path) ? path : this.texts.identities.nameOf(path);
  }

  /** Its name, then any others under which it has been read through links. */
  aliasesOf(path: string): readonly string[] {
    const [name, ...others] = this.texts.identities.aliases(this.nameOf(path));
    return [name, ...others.filter((other) => this.texts.wasAskedFor(other))];
  }

  isOpen(path: string): boolean {
    return this.openAs(path) !== undefined;
  }

  /** The name of the buffer that hides this file. Through a link, it may be another. */
  openAs(path: string): string | undefined {
    return this.texts.openAs(this.nameOf(path));
  }

  /** The same object for as long as the file and all it depends on are unchanged. */
  parsed(path: string): ParsedFile {
    return this.parses.of(this.nameOf(path));
  }

  /** Parses text that stands alone: it sees no file and no macro. */
  parseAlone(text: string): ParsedFile {
    return this.parses.alone(text);
  }

  /** Parses other text with the file's own macros and includes, and keeps nothing of it. */
  parseEdited(path: string, text: string): ParsedFile {
    return this.parses.edited(this.nameOf(path), text);
  }

  /** The same file first, then the nearest folder. */
  resolve(name: string, fromFile: string): Resolution | undefined {
    return this.resolver.resolve(name, this.nameOf(fromFile));
  }

  /**
   * Files that may instantiate a module of this name defined in this file, found without parsing.
   * In a large workspace, far files are left out until `indexStep` has finished.
   */
  filesInstantiating(name: string, definedIn: string): readonly string[] {
    return this.search.all('instantiated', name, this.nameOf(definedIn));
  }

  /** Files that may `` `include `` this one, or use a macro of it. */
  filesIncluding(spelling: string): readonly string[] {
    const path = this.nameOf(spelling);
    const reached = new Set([path]);
    for (const file of reached)
      for (const including of this.includers(file)) reached.add(including);
    for (const user of this.macroUsers(path)) reached.add(user);
    reached.delete(path);
    return [...reached];
  }

  /** The file and those within its reach, the nearest first; without a file, the whole workspace. */
  *filesAround(spelling?: string): Generator<string> {
    const path = spelling && this.nameOf(spelling);
    if (path !== undefined) yield path;
    const lists = path === undefined ? this.allLists() : this.projects.settingsFor(path).lists;
    for (const { files, libraries } of lists) {
      const listed = [...files, ...libraries.files];
      if (path === undefined || !this.search.postpones(listed)) yield* listed;
    }
    if (path === undefined)
      yield* [...this.texts.openFiles(), ...this.filesInRoots()].filter(isVerilog);
    else for (const level of this.search.around(path)) yield* level.flatMap(({ files }) => files);
  }

  /** The names in a file, from the index. */
  summary(path: string): FileSummary {
    return this.index.scanOf(this.nameOf(path));
  }

  /** The file that an `` `include `` means. */
  included(written: string, fromFile: string): string | undefined {
    const from = this.nameOf(fromFile);
    return this.search.included(written, from, from);
  }

  /** The file, and all that it may include. */
  withIncludes(path: string): readonly string[] {
    return this.search.withIncludes(this.nameOf(path));
  }

  /** The file that `$readmemh` means, which is looked for like an include. */
  dataFile(written: string, fromFile: string): DataFile | undefined {
    const path = this.included(written, fromFile);
    if (path === undefined) return undefined;
    const source = this.texts.load(path, this.settingsFor(fromFile).limits);
    return 'text' in source ? source : { failure: source.cause };
  }

  /** Whether new contents in this file could alter an answer. A data file may have any name. */
  dependsOn(path: string): boolean {
    return this.aliasesOf(path).some(
      (name) =>
        isVerilog(name) || isFileList(name) || isConfig(name) || this.texts.wasAskedFor(name),
    );
  }

  /** Files that may define a macro which this file uses without including it, the likeliest first. */
  macroDefiners(name: string, fromFile: string): Iterable<string> {
    return this.macros.definers(this.nameOf(fromFile), name);
  }

  settingsFor(path: string): Pick<Settings, 'library' | 'limits'> {
    const { library, limits } = this.projects.settingsFor(this.nameOf(path));
    return { library, limits };
  }

  /** The parameters that are set where this file is, or else by the command line alone. */
  runFor(path?: string): Run {
    return this.projects.settingsFor(path && this.nameOf(path)).run;
  }

  /** The top modules that the given lists name, or else the lists of these files' `mulscope.json`. */
  listedTops(files: readonly string[]): readonly string[] {
    const given = this.projects.inputs.tops;
    if (given.size > 0) return [...given];
    return [...new Set(this.listsFor(files).flatMap(({ tops }) => [...tops]))];
  }

  /** The sets of files, given by name or by list, that a compiler would read with these. */
  compiledWith(files: readonly string[]): (readonly string[])[] {
    const ofProjects = this.listsFor(files).filter(
      (list) => list !== this.projects.inputs && files.some((file) => list.has(this.nameOf(file))),
    );
    return [
      this.inputs.named,
      ...ofProjects.map((list) => this.inputs.withoutLinkedCopies([...list.files])),
    ];
  }

  /** Throws UsageError, with the place and cause, where it cannot be used. */
  library(choice: string): Library {
    const { library } = loadLibrary(this.texts, choice);
    if (!library) throw new UsageError(this.libraryProblem(choice));
    return library;
  }

  /** Why it cannot be used, with the place. */
  libraryProblem(choice: string): string | undefined {
    const { library, absence } = loadLibrary(this.texts, choice);
    if (library || absence !== undefined) return absence;
    const [{ where, message }] = this.libraryDiagnostics(choice);
    return `${choice}:${where.line}:${where.column}: ${message}`;
  }

  /** The faults in a library's file. */
  libraryDiagnostics(choice: string): readonly Diagnostic[] {
    const { diagnostics } = loadLibrary(this.texts, choice);
    return diagnostics.map((diagnostic) => relocate(diagnostic, (range) => this.place(range)));
  }

  /** The default stands in for one that cannot be used, which `projectDiagnostics` reports. */
  libraryFor(path: string): Library {
    const { library } = loadLibrary(this.texts, this.settingsFor(path).library);
    return library ?? defaultLibrary;
  }

  /** Faults in the `mulscope.json` files, file lists and libraries that were read, or that apply to `files`. */
  projectDiagnostics(files?: readonly string[]): readonly Diagnostic[] {
    const lists = files ? this.listsFor(files) : this.allLists();
    const libraries =
      files?.map((file) => this.settingsFor(file).library) ?? this.projects.allLibraries();
    const loaded = [...new Set(libraries)].map((choice) => loadLibrary(this.texts, choice));
    return [...lists, ...loaded]
      .flatMap(({ diagnostics }) => diagnostics)
      .map((diagnostic) => relocate(diagnostic, (range) => this.place(range)));
  }

  text(path: string): string | undefined {
    const source = this.texts.load(this.nameOf(path), this.settingsFor(path).limits);
    return 'text' in source ? source.text : undefined;
  }

  place(range: SourceRange): Place {
    if (range.end > 0 && !this.texts.known(range.file)) this.text(range.file);
    return this.texts.place(range);
  }

  offset(path: string, position: Position): number {
    this.text(path);
    return this.texts.offset(this.nameOf(path), position);
  }

  private *filesInRoots(): Generator<string> {
    for (const root of this.folders.roots) yield* this.folders.files(root);
  }

  private listsFor(files: readonly string[]): FileList[] {
    const { projects } = this;
    return [
      ...new Set([
        projects.inputs,
        ...files.flatMap((file) => projects.settingsFor(this.nameOf(file)).lists),
      ]),
    ];
  }

  private allLists(): FileList[] {
    for (const root of this.folders.roots) this.projects.above(root);
    return this.projects.allLists();
  }

  private includers(file: string): string[] {
    return this.search
      .all('includedNames', looseName(file), file)
      .filter((other) =>
        this.index
          .scanOf(other)
          .includes.some((written) => this.search.included(written, other, other) === file),
      );
  }

  /** Only those for which no other file comes first: many projects have a `WIDTH`. */
  private macroUsers(file: string): string[] {
    return this.index.scanOf(file).macros.flatMap((name) =>
      this.search.all('macroUses', name, file).filter((user) => {
        const [likeliest] = this.macros.definers(user, name);
        return likeliest === file;
      }),
    );
  }
}
