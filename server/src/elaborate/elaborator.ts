import type { Library } from '../cells/cell';
import type { Limits } from '../common/limits';
import { remembered } from '../common/memo';
import type { ModuleAst } from '../syntax/ast';
import { constantText } from './bits/value';
import { buildModule } from './build-module';
import type { Definition } from './items/instances';
import { NO_OVERRIDES, type Overrides } from './items/overrides';
import type { ElaboratedModule } from './module';
import type { DataFile } from './procedural/memory-file';
import { boundsHierarchy, LimitExceeded } from './refusal';

export type { Definition };

export interface Definitions {
  /** Changes whenever `find` or `readData` might answer differently. */
  readonly revision: number;
  find(name: string, fromFile: string): Definition | undefined;
  /** The file that `$readmemh` means. Without this, there are none. */
  readData?(name: string, fromFile: string): DataFile | undefined;
}

/** A module, and the answers that it was built on. */
interface Entry {
  readonly module: ElaboratedModule;
  readonly found: ReadonlyMap<string, Definition | undefined>;
  readonly data: ReadonlyMap<string, DataFile | undefined>;
  readonly children: ReadonlySet<Entry>;
  readonly provisional: boolean;
  validAt: number;
  staleAt?: number;
}

/** Past this many parameter sets of one module, those that no design has used lately are forgotten. */
const VARIANTS_KEPT = 256;

const builtWith = new WeakMap<ElaboratedModule, Overrides>();

/** The values that the module was given in place of its defaults. */
export function overridesOf(module: ElaboratedModule): Overrides {
  return builtWith.get(module) ?? NO_OVERRIDES;
}

function keyOf(overrides: Overrides): string {
  if (overrides.size === 0) return '';
  return [...overrides]
    .map(
      ([name, typed]) => `${name} ${typed.width}${typed.signed ? 's' : 'u'}${constantText(typed)}`,
    )
    .sort()
    .join(' ');
}

function sameDefinition(a: Definition | undefined, b: Definition | undefined): boolean {
  return a?.ast === b?.ast && a?.file === b?.file && a?.rivals.join() === b?.rivals.join();
}

function sameData(a: DataFile | undefined, b: DataFile | undefined): boolean {
  if (!a || !b) return a === b;
  return 'text' in a ? 'text' in b && a.text === b.text : 'failure' in b && a.failure === b.failure;
}

/** Elaborates each module once per parameter set, and again only when it or a module below it changes. */
export class Elaborator {
  private readonly entries = new WeakMap<ModuleAst, Map<string, Entry>>();
  private readonly building: { readonly ast: ModuleAst; readonly key: string }[] = [];
  private readonly prunedAt = new WeakMap<ModuleAst, number>();
  private variants = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly library: Library,
    private readonly limits: Limits,
  ) {}

  elaborate(definition: Definition, overrides = NO_OVERRIDES): ElaboratedModule {
    this.variants = 0;
    return this.entryFor(definition, overrides, keyOf(overrides)).module;
  }

  /** Whether no edit has touched it, or anything in it. This builds nothing. */
  isCurrent(module: ElaboratedModule): boolean {
    const entry = this.entries.get(module.ast)?.get(keyOf(overridesOf(module)));
    return entry?.module === module && this.isValid(entry);
  }

  private entryFor(definition: Definition, overrides: Overrides, key: string): Entry {
    const variants = remembered(this.entries, definition.ast, () => new Map<string, Entry>());
    const known = variants.get(key);
    if (known?.module.file === definition.file && this.isValid(known)) return known;
    if (this.building.length >= this.limits.instanceDepth) throw new LimitExceeded('instanceDepth');
    if (++this.variants > this.limits.moduleVariants) throw new LimitExceeded('moduleVariants');
    this.prune(definition.ast, variants);
    this.building.push({ ast: definition.ast, key });
    try {
      const entry = this.build(definition, overrides);
      variants.set(key, entry);
      return entry;
    } finally {
      this.building.pop();
    }
  }

  private build(definition: Definition, overrides: Overrides): Entry {
    const { definitions, library, limits } = this;
    const found = new Map<string, Definition | undefined>();
    const data = new Map<string, DataFile | undefined>();
    const children = new Set<Entry>();
    const hierarchy = {
      find: (name: string) =>
        remembered(found, name, () => definitions.find(name, definition.file)),
      elaborate: (child: Definition, childOverrides: Overrides) => {
        const key = keyOf(childOverrides);
        if (this.building.some((open) => open.ast === child.ast && open.key === key))
          return undefined;
        const entry = this.entryFor(child, childOverrides, key);
        children.add(entry);
        return entry.module;
      },
    };
    const module = buildModule({
      definition,
      overrides,
      hierarchy,
      readData: (name) =>
        remembered(data, name, () => definitions.readData?.(name, definition.file)),
      library,
      limits,
      isTop: this.building.length === 1,
    });
    builtWith.set(module, overrides);
    // A refusal may rest on modules that were never finished, so it holds for this revision alone.
    const provisional =
      (module.gap?.cause === 'limit' && boundsHierarchy(module.gap.what)) ||
      module.diagnostics.some(({ code }) => code === 'recursive-instance');
    return { module, found, data, children, validAt: definitions.revision, provisional };
  }

  private isValid(entry: Entry): boolean {
    const { definitions } = this;
    if (entry.validAt === definitions.revision) return true;
    if (entry.staleAt === definitions.revision || entry.provisional) return false;
    const valid =
      [...entry.found].every(([name, was]) =>
        sameDefinition(was, definitions.find(name, entry.module.file)),
      ) &&
      [...entry.data].every(([name, was]) =>
        sameData(was, definitions.readData?.(name, entry.module.file)),
      ) &&
      [...entry.children].every((child) => this.isValid(child));
    entry[valid ? 'validAt' : 'staleAt'] = definitions.revision;
    return valid;
  }

  private prune(ast: ModuleAst, variants: Map<string, Entry>): void {
    const { revision } = this.definitions;
    const previous = this.prunedAt.get(ast) ?? -1;
    if (variants.size < VARIANTS_KEPT || previous === revision) return;
    for (const [key, entry] of variants) if (entry.validAt < previous) variants.delete(key);
    this.prunedAt.set(ast, revision);
  }
}
