import { dirname, resolve } from 'node:path';
import { defaultLibrary } from '../../cells/libraries';
import { defaultLimits, type Limits } from '../../common/limits';
import { remembered } from '../../common/memo';
import type { Macros } from '../../syntax/parsed';
import { FileList } from './file-list';
import { isConfig, isWithin } from './file-names';
import type { ParameterSetting } from './parameter-setting';
import { loadProject, type Project } from './project';
import type { Texts } from './texts';

/** From flags or editor settings. They win over `mulscope.json`. */
export interface Overrides {
  /** As `libraryChoice` gives it. */
  readonly library?: string;
  readonly defines?: Readonly<Record<string, string>>;
  readonly includeDirs?: readonly string[];
  readonly parameters?: readonly ParameterSetting[];
  /** The module that parameters are meant for. */
  readonly top?: string;
}

/** What one run of a simulator would be told of its top module. */
export interface Run {
  /** The files whose modules may be the top. Empty where any may. */
  readonly files: ReadonlySet<string>;
  /** A later one wins. */
  readonly parameters: readonly ParameterSetting[];
  /** The top modules that are named for a setting. */
  topsFor(setting: ParameterSetting): readonly string[];
  /** The run that `mulscope.json` describes with no command line. */
  readonly project?: Run;
}

/** All that the flags, the file lists and `mulscope.json` say about one file. */
export interface Settings {
  readonly library: string;
  /** This and `macros` are the same objects for as long as their values are the same. */
  readonly limits: Limits;
  readonly macros: Macros;
  readonly includeDirs: readonly string[];
  /** In falling order of precedence. */
  readonly lists: readonly FileList[];
  readonly run: Run;
}

/** `lists` are in falling order of precedence. A list that names a top means its parameters for that. */
function runOf(lists: readonly FileList[], { parameters = [], top }: Overrides = {}): Run {
  const naming = lists.filter(({ tops }) => tops.size > 0);
  return {
    files: lists.find(({ files }) => files.size > 0)?.files ?? new Set(),
    parameters: [...lists.toReversed().flatMap((list) => list.parameters), ...parameters],
    topsFor(setting) {
      const own = naming.find((list) => list.parameters.includes(setting));
      return top !== undefined && !own ? [top] : [...((own ?? naming.at(0))?.tops ?? [])];
    },
  };
}

/** Finds the `mulscope.json` that applies to a file, and merges it with what overrides it. */
export class Projects {
  private overrides: Overrides = {};
  private given: FileList;
  private readonly byFolder = new Map<string, Project | undefined>();
  private readonly loaded = new Set<Project>();
  private readonly merged = new Map<Project | undefined, Settings>();
  private readonly sharedLimits = new Map([[JSON.stringify(defaultLimits), defaultLimits]]);
  private readonly sharedMacros = new Map<string, Macros>();

  constructor(private readonly texts: Texts) {
    this.given = new FileList(texts, resolve());
  }

  /** What was given on the command line. */
  get inputs(): FileList {
    return this.given;
  }

  set inputs(list: FileList) {
    this.given = list;
    this.merged.clear();
  }

  configure(overrides: Overrides): void {
    this.overrides = overrides;
    this.merged.clear();
  }

  /** The nearest one upward. */
  above(folder: string): Project | undefined {
    return remembered(this.byFolder, folder, () => {
      const path = this.texts.configIn(folder);
      if (!this.texts.isFile(path))
        return dirname(folder) === folder ? undefined : this.above(dirname(folder));
      const project = loadProject(this.texts, path);
      this.loaded.add(project);
      return project;
    });
  }

  /** Without a file, only what the command line says. */
  settingsFor(file?: string): Settings {
    const project = file === undefined ? file : (this.above(dirname(file)) ?? this.listing(file));
    return remembered(this.merged, project, () => this.merge(project));
  }

  /** Every library that something has chosen. */
  allLibraries(): string[] {
    const { library } = this.overrides;
    return library ? [library] : [...this.loaded].flatMap((project) => project.library ?? []);
  }

  allLists(): FileList[] {
    return [this.given, ...[...this.loaded].map(({ list }) => list)];
  }

  /** Forgets the projects if a change to this file or folder may alter one, and says so. */
  invalidate(path: string): boolean {
    const isAffected =
      isConfig(path) ||
      this.texts.isFolder(path) ||
      [...this.loaded].some(
        ({ folder, library, list }) =>
          isWithin(folder, path) || library === path || list.dependsOn(path),
      );
    if (isAffected) this.clear();
    return isAffected;
  }

  clear(): void {
    for (const cache of [this.byFolder, this.loaded, this.merged]) cache.clear();
  }

  /** Whether a list's warning rests on the contents of this source file. */
  compares(file: string): boolean {
    return this.allLists().some((list) => list.compares(file));
  }

  /** A list may reach outside its project's folder. */
  private listing(file: string): Project | undefined {
    for (const project of this.loaded) if (project.list.has(file)) return project;
    return undefined;
  }

  private merge(project: Project | undefined): Settings {
    const lists = project ? [this.given, project.list] : [this.given];
    const limits: Limits = { ...defaultLimits, ...project?.config.limits };
    const latest = new Map<string, string | undefined>([
      // The hardware is what synthesis builds.
      ['SYNTHESIS', '1'],
      ...lists.toReversed().flatMap((list) => [...list.defines]),
      ...Object.entries(this.overrides.defines ?? {}),
    ]);
    const defines = [...latest].flatMap(([name, body]) =>
      body === undefined ? [] : { name, body },
    );
    return {
      library: this.overrides.library ?? project?.library ?? defaultLibrary.name,
      limits: remembered(this.sharedLimits, JSON.stringify(limits), () => limits),
      macros: remembered(
        this.sharedMacros,
        JSON.stringify(defines),
        () => new Map(defines.map((macro) => [macro.name, macro])),
      ),
      includeDirs: [
        ...(this.overrides.includeDirs ?? []),
        ...lists.flatMap((list) => [...list.includeDirs]),
      ],
      lists,
      run: { ...runOf(lists, this.overrides), project: project && runOf([project.list]) },
    };
  }
}
