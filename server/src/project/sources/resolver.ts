import { basename, dirname, extname } from 'node:path';
import { memoise, remembered } from '../../common/memo';
import type { ParsedFile, ParsedModule } from '../../syntax/parsed';
import { byDistance } from './file-names';
import type { Parses, ParseServices } from './parses';
import type { Settings } from './projects';

export interface Resolution {
  readonly module: ParsedModule;
  /** Other files, just as near, that define the same name differently. */
  readonly rivals: readonly string[];
}

/** Of two modules with one name in a file, the first counts. */
const ownModules = memoise(
  ({ modules }: ParsedFile) =>
    new Map<string, Resolution>(
      modules.toReversed().map((module) => [module.ast.name.name, { module, rivals: [] }]),
    ),
);

/** Spans count tokens, so trees are equal whatever the comments and spacing. */
function sameTree(left: unknown, right: unknown): boolean {
  const pending = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
    if (Object.keys(a).length !== Object.keys(b).length) return false;
    for (const [key, value] of Object.entries(a)) pending.push([value, Reflect.get(b, key)]);
  }
  return true;
}

const comparisons = memoise<object, WeakMap<object, boolean>>(() => new WeakMap());

function sameDefinition({ ast: a }: ParsedModule, { ast: b }: ParsedModule): boolean {
  return remembered(comparisons(a), b, () => sameTree(a, b));
}

/** Which module a name means: the same file's, then a listed file's, then the nearest folder's. */
export class Resolver {
  /** The files of a folder share their answers, where they share their settings. */
  private readonly answers = new Map<Settings, Map<string, Resolution | undefined>>();
  private revision = -1;

  constructor(
    private readonly services: ParseServices,
    private readonly parses: Parses,
  ) {}

  resolve(name: string, fromFile: string): Resolution | undefined {
    const own = this.definedIn(fromFile, name);
    if (own) return own;
    if (this.revision !== this.services.clock.revision) this.answers.clear();
    this.revision = this.services.clock.revision;
    const settings = this.services.projects.settingsFor(fromFile);
    const known = remembered(this.answers, settings, () => new Map<string, never>());
    return remembered(known, `${name} ${dirname(fromFile)}`, () => this.search(name, fromFile));
  }

  private definedIn(file: string, name: string): Resolution | undefined {
    return ownModules(this.parses.of(file)).get(name);
  }

  private search(name: string, fromFile: string): Resolution | undefined {
    const isNamesake = ({ file }: ParsedModule): number =>
      Number(basename(file, extname(file)) === name);
    for (const files of this.candidates(name, fromFile)) {
      const found = files.flatMap((file) => this.definedIn(file, name)?.module ?? []);
      if (found.length === 0) continue;
      const [module, ...others] = found.sort((a, b) => isNamesake(b) - isNamesake(a));
      const rivals = others.filter((other) => !sameDefinition(module, other));
      return { module, rivals: rivals.map(({ file }) => file) };
    }
    return undefined;
  }

  private *candidates(name: string, fromFile: string): Generator<readonly string[]> {
    const { search, projects } = this.services;
    yield* search.listed('modules', name, fromFile);
    // The scan misses a module that is named by a macro or comes from an include.
    yield* byDistance(fromFile, [...projects.inputs.files]);
    yield* search.nearby('modules', name, fromFile);
  }
}
