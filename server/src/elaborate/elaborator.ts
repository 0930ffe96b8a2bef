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
import { looksSame, relinked, takesSameParameters } from './relink';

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
      // If relinking fails, it must not be tried again from each level above.
      variants.delete(key);
      const isSameFile = known?.module.file === definition.file;
      const entry = (isSameFile && this.relink(known)) || this.build(definition, overrides);
      variants.set(key, entry);
      return entry;
    } finally {
      this.building.pop();
    }
  }

  /** Undefined where it is one of the modules that are being built. */
  private childFor(definition: Definition, overrides: Overrides): Entry | undefined {
    const key = keyOf(overrides);
    const isOpen = this.building.some((open) => open.ast === definition.ast && open.key === key);
    return isOpen ? undefined : this.entryFor(definition, overrides, key);
  }

  /** The outdated entry with its children as they are now, if that is all that building it would change. */
  private relink(old: Entry): Entry | undefined {
    const { definitions, library, limits } = this;
    const { module, data } = old;
    if (module.gap || old.provisional || !this.hasSameData(old)) return undefined;
    const found = new Map<string, Definition | undefined>();
    for (const [name, was] of old.found) {
      const now = definitions.find(name, module.file);
      // Whether a module is a model of a library's cell hangs on its text.
      const mayStand = was && now && !library.devices?.has(name) && takesSameParameters(was, now);
      if (!mayStand && !sameDefinition(was, now)) return undefined;
      found.set(name, now);
    }
    const children = new Set<Entry>();
    const successors = new Map<ElaboratedModule, ElaboratedModule>();
    try {
      for (const { module: was } of old.children) {
        const definition = found.get(was.name);
        const child = definition && this.childFor(definition, overridesOf(was));
        if (!child || !looksSame(was, child.module)) return undefined;
        children.add(child);
        if (child.module !== was) successors.set(was, child.module);
      }
    } catch (error) {
      // Building it finds the place to blame.
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
    const next = relinked(module, successors, limits);
    if (!next) return undefined;
    builtWith.set(next, overridesOf(module));
    return {
      module: next,
      found,
      data,
      children,
      validAt: definitions.revision,
      provisional: false,
    };
  }

  private hasSameData({ data, module }: Entry): boolean {
    return [...data].every(([name, was]) =>
      sameData(was, this.definitions.readData?.(name, module.file)),
    );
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
        const entry = this.childFor(child, childOverrides);
        if (entry) children.add(entry);
        return entry?.module;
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
      this.hasSameData(entry) &&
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
