import * as l10n from '@vscode/l10n';
import { remembered } from '../common/memo';
import type { Place } from '../common/place';
import { UsageError } from '../common/usage-error';
import type { Overrides } from '../elaborate/items/overrides';
import { placementsIn, type Placement } from '../elaborate/items/placements';
import type { Direction } from '../syntax/ast';
import type { ParsedModule } from '../syntax/parsed';
import type { Designs } from './designs';
import { isHardware } from './hierarchy';
import type { BenchInstance } from './results';

export interface Instantiated {
  readonly name: string;
  readonly moduleName: string;
  /** Absent where it is missing. */
  readonly module?: ParsedModule;
  /** Of the whole instantiation. */
  readonly place: Place;
  /** Or why they cannot be told. */
  readonly overrides: Overrides | UsageError;
}

/** It is known to have no port in this direction. */
export function lacks({ ast }: ParsedModule, direction: Direction): boolean {
  const isSuch = (each?: Direction): boolean => each === direction || each === 'inout';
  return (
    !ast.damaged && !ast.items.some((item) => item.kind === 'declaration' && isSuch(item.direction))
  );
}

/** Nothing comes out of it. It may take a clock, as one written for Verilator does. */
export const isTestbench = (module: ParsedModule): boolean =>
  !isHardware(module) || lacks(module, 'output');

/** What testbenches instantiate, and with which parameters. It holds for one revision of the sources. */
export class Testbenches {
  private readonly known = new Map<string, readonly Instantiated[]>();

  constructor(
    private readonly designs: Designs,
    readonly revision: number,
  ) {}

  /** The instances of the testbench, or of the instance in it at `path`. Library cells are left out. */
  instancesIn(bench: BenchInstance): readonly Instantiated[] {
    const { designs } = this;
    return remembered(this.known, JSON.stringify([bench.file, bench.module, bench.path]), () => {
      if (bench.path.length > 0) return this.read(...this.at(bench));
      const source = designs.parsed(bench);
      return this.read(source, designs.parameters.own(source));
    });
  }

  /** The instance's module and parameters. Throws UsageError rather than give other parameters. */
  at(bench: BenchInstance): [ParsedModule, Overrides] {
    const { path } = bench;
    const siblings = this.instancesIn({ ...bench, path: path.slice(0, -1) });
    const { module, overrides } = siblings.find(({ name }) => name === path.at(-1)) ?? {};
    if (overrides instanceof UsageError) throw overrides;
    if (!module || !overrides)
      throw new UsageError(l10n.t('{0} has no instance {1}.', bench.module, path.join('.')));
    return [module, new Map([...this.designs.parameters.own(module), ...overrides])];
  }

  private read(parent: ParsedModule, given: Overrides): Instantiated[] {
    const { sources } = this.designs;
    const find = (name: string): ParsedModule | undefined =>
      sources.resolve(name, parent.file)?.module;
    const library = sources.libraryFor(parent.file);
    const { limits } = sources.settingsFor(parent.file);
    return placementsIn(parent.ast, given, (name) => find(name)?.ast, { library, limits })
      .filter(({ item }) => item.name && !library.devices?.has(item.module.name))
      .map((placement) => ({
        name: placement.name,
        moduleName: placement.item.module.name,
        module: find(placement.item.module.name),
        place: this.designs.place(parent, placement.item),
        overrides: this.overridesOf(parent, placement),
      }));
  }

  private overridesOf(
    parent: ParsedModule,
    { name, item, overrides, fault }: Placement,
  ): Overrides | UsageError {
    const bench = parent.ast.name.name;
    const unknown = (cause: string): UsageError =>
      new UsageError(
        l10n.t('The parameters that {0} gives {1} cannot be told. {2}', bench, name, cause),
      );
    if (fault) {
      const { line } = this.designs.place(parent, fault.where);
      return unknown(l10n.t('Line {0}: {1}', line, fault.message));
    }
    if (!overrides)
      return new UsageError(
        l10n.t('{0} instantiates {1}, which was not found.', bench, item.module.name),
      );
    const { sources } = this.designs;
    const hasDefparam = (file: string): boolean => !!sources.text(file)?.includes('defparam');
    if (parent.ast.damaged && sources.withIncludes(parent.file).some(hasDefparam))
      return unknown(l10n.t('A syntax error in it may hide a defparam.'));
    return overrides;
  }
}
