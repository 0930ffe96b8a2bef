import { remembered } from '../common/memo';
import type { Typed } from '../elaborate/bits/value';
import { overridesOf } from '../elaborate/elaborator';
import { NO_OVERRIDES, settableParameters, type Overrides } from '../elaborate/items/overrides';
import type { ElaboratedModule } from '../elaborate/module';
import type { ParsedModule } from '../syntax/parsed';
import { constantOf } from './constant';
import type { Designs } from './designs';
import { identity, isHardware, modulesAbove, outermost, parentsOf } from './hierarchy';
import type { ParameterSetting } from './sources/parameter-setting';
import type { Run } from './sources/projects';

function declares({ ast }: ParsedModule, { name }: ParameterSetting): boolean {
  // The elaborator reports a path that leads nowhere.
  return name.includes('.') || settableParameters(ast).includes(name);
}

/**
 * The parameters of each module when it is taken as a top. Settings go to the root by name, and to
 * the modules inside it only as the root hands them down. It holds for one revision of the sources.
 */
export class TopParameters {
  private readonly constants = new Map<string, Typed | undefined>();
  private readonly overrides = new Map<ParsedModule, Overrides>();
  private readonly roots = new Map<ReadonlySet<string>, ReadonlySet<string>>();

  constructor(
    private readonly designs: Designs,
    readonly revision: number,
  ) {}

  of(module: ParsedModule): Overrides {
    const run = this.designs.sources.runFor(module.file);
    if (run.parameters.length === 0) return NO_OVERRIDES;
    return remembered(this.overrides, module, () => {
      const own = this.own(module);
      // Modules may instantiate each other in a circle.
      this.overrides.set(module, own);
      const variants = this.variantsOf(module);
      return variants.length === 1 ? new Map([...overridesOf(variants[0]), ...own]) : own;
    });
  }

  /** The module as it stands in the designs whose parameters are set, once for each parameter set. */
  variantsOf(module: ParsedModule): ElaboratedModule[] {
    const { designs } = this;
    const run = designs.sources.runFor(module.file);
    // Where the module takes a setting itself, a testbench that takes it too has no say.
    const parameters = run.parameters.filter((setting) => !this.takes(module, setting, run));
    const hasOwn = settableParameters(module.ast).length > 0;
    if (!parameters.some(({ name }) => hasOwn || name.includes('.'))) return [];
    const reached = new Set(
      modulesAbove(designs, module)
        .filter((outer) => parameters.some((setting) => this.takes(outer, setting, run)))
        .map(({ file, ast }) => designs.elaborate({ file, module: ast.name.name })),
    );
    for (const outer of reached)
      if (outer.ast !== module.ast) for (const child of outer.children) reached.add(child);
    const variants = [...reached].filter(({ ast }) => ast === module.ast);
    return [...new Map(variants.map((each) => [JSON.stringify(each.parameters), each])).values()];
  }

  valueOf({ value }: ParameterSetting): Typed | undefined {
    return remembered(this.constants, value, () => constantOf(this.designs.sources, value));
  }

  takes(module: ParsedModule, setting: ParameterSetting, run: Run): boolean {
    return declares(module, setting) && this.isMeant(module, setting, run);
  }

  /** Whether the setting is addressed to the module, which need not have the parameter. */
  isMeant(module: ParsedModule, setting: ParameterSetting, run: Run): boolean {
    const { name } = module.ast.name;
    if (setting.module !== undefined) return setting.module === name;
    const tops = run.topsFor(setting);
    if (tops.includes(name)) return true;
    // A testbench that is named as the top leaves to its design what it does not have itself.
    const isPassedOver = (top: string): boolean => {
      const named = this.designs.sources.resolve(top, module.file)?.module;
      return !named || (!isHardware(named) && !declares(named, setting));
    };
    return tops.every(isPassedOver) && this.isRoot(module, run);
  }

  /** From the settings that are addressed to the module itself. */
  own(module: ParsedModule): Overrides {
    const run = this.designs.sources.runFor(module.file);
    const overrides = new Map<string, Typed>();
    for (const setting of run.parameters) {
      const value = this.takes(module, setting, run) && this.valueOf(setting);
      if (value) overrides.set(setting.name, value);
    }
    return overrides;
  }

  /** A testbench is a root, and so is the design in it. */
  private isRoot(module: ParsedModule, { files }: Run): boolean {
    const { designs } = this;
    if (files.size === 0) return !parentsOf(designs, module).some(isHardware);
    if (!isHardware(module)) return files.has(module.file);
    const roots = remembered(this.roots, files, () => {
      const modules = [...files].flatMap((file) => designs.hardwareIn(file));
      return new Set(outermost(designs, modules).map(identity));
    });
    return roots.has(identity(module));
  }
}
