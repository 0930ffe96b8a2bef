import * as l10n from '@vscode/l10n';
import type { Library } from '../cells/cell';
import type { Limits } from '../common/limits';
import { memoise, remembered } from '../common/memo';
import type { Place, Span } from '../common/place';
import { UsageError } from '../common/usage-error';
import { Elaborator, overridesOf, type Definitions } from '../elaborate/elaborator';
import type { Overrides } from '../elaborate/items/overrides';
import type { ElaboratedModule } from '../elaborate/module';
import type { ModuleAst } from '../syntax/ast';
import type { ParsedFile, ParsedModule } from '../syntax/parsed';
import { isHardware } from './hierarchy';
import { TopParameters } from './parameters';
import type { BenchInstance, DesignId } from './results';
import type { SourceSet } from './sources/source-set';
import { Testbenches } from './testbenches';

const byAst = memoise(
  ({ modules }: ParsedFile) => new Map(modules.map((module) => [module.ast, module])),
);
const byName = memoise(
  ({ modules }: ParsedFile) =>
    new Map(modules.toReversed().map((module) => [module.ast.name.name, module])),
);

export { isHardware };

export function idOf({ file, ast }: Pick<ParsedModule, 'file' | 'ast'>): DesignId {
  return { file, module: ast.name.name };
}

/** Takes the sources to elaborated modules, and those back to places in the sources. */
export class Designs {
  private readonly elaborators = new WeakMap<Limits, WeakMap<Library, Elaborator>>();
  private readonly definitions: Definitions;
  private topParameters?: TopParameters;
  private benches?: Testbenches;
  private readonly adopted = new Map<string, Overrides>();

  /** With a `library`, every design is under that one and not its own. */
  constructor(
    readonly sources: SourceSet,
    private readonly library?: Library,
  ) {
    this.definitions = {
      get revision() {
        return sources.revision;
      },
      readData: (name, fromFile) => sources.dataFile(name, fromFile),
      find(name, fromFile) {
        const found = sources.resolve(name, fromFile);
        return found && { ast: found.module.ast, file: found.module.file, rivals: found.rivals };
      },
    };
  }

  get parameters(): TopParameters {
    const { revision } = this.sources;
    if (this.topParameters?.revision !== revision)
      this.topParameters = new TopParameters(this, revision);
    return this.topParameters;
  }

  get testbenches(): Testbenches {
    const { revision } = this.sources;
    if (this.benches?.revision !== revision) this.benches = new Testbenches(this, revision);
    return this.benches;
  }

  /** Of two modules with one name in a file, only the first counts. */
  hardwareIn(file: string): ParsedModule[] {
    const parsed = this.sources.parsed(file);
    return parsed.modules.filter(
      (module) => isHardware(module) && byName(parsed).get(module.ast.name.name) === module,
    );
  }

  parsed({ file, module }: DesignId): ParsedModule {
    const found = byName(this.sources.parsed(file)).get(module);
    if (!found) throw new UsageError(l10n.t('There is no module {0} in {1}.', module, file));
    return found;
  }

  elaborate(design: DesignId): ElaboratedModule {
    const given = design.bench && this.givenBy(design.bench, design);
    const module = this.parsed(design);
    const { ast, file } = module;
    const overrides = given ?? this.adopted.get(designKey(design)) ?? this.parameters.of(module);
    return this.elaboratorFor(file).elaborate({ ast, file, rivals: [] }, overrides);
  }

  /** Whether the sources still give this module. This builds nothing. */
  isCurrent(module: ElaboratedModule): boolean {
    const { file, ast } = module;
    return byAst(this.sources.parsed(file)).has(ast) && this.elaboratorFor(file).isCurrent(module);
  }

  /** From now on, this module as a top has the parameters of this instance of it. */
  adopt(instance: ElaboratedModule): void {
    this.adopted.set(designKey(idOf(instance)), overridesOf(instance));
  }

  /** The module as it stands in the text now. */
  sourceOf({ file, ast }: { readonly file: string; readonly ast: ModuleAst }): ParsedModule {
    return byAst(this.sources.parsed(file)).get(ast) ?? this.parsed(idOf({ file, ast }));
  }

  place(module: Pick<ElaboratedModule, 'file' | 'ast'>, span: Span = module.ast.name): Place {
    return this.sources.place(this.sourceOf(module).locate(span));
  }

  private elaboratorFor(file: string): Elaborator {
    const { limits } = this.sources.settingsFor(file);
    const library = this.library ?? this.sources.libraryFor(file);
    const ofLimits = remembered(this.elaborators, limits, () => new WeakMap<Library, Elaborator>());
    return remembered(ofLimits, library, () => new Elaborator(this.definitions, library, limits));
  }

  private givenBy(bench: BenchInstance, design: DesignId): Overrides {
    const [module, overrides] = this.testbenches.at(bench);
    if (module === this.parsed(design)) return overrides;
    const path = [bench.module, ...bench.path].join('.');
    throw new UsageError(l10n.t('{0} is no longer an instance of {1}.', path, design.module));
  }
}

export const designKey = ({ file, module, bench }: DesignId): string =>
  JSON.stringify([file, module, ...(bench ? [bench.file, bench.module, bench.path] : [])]);
