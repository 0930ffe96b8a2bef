// Who instantiates whom, read from the syntax alone.
import { memoise } from '../common/memo';
import type { Item, ModuleAst, Statement } from '../syntax/ast';
import { nestedIn } from '../syntax/clauses';
import type { ParsedModule } from '../syntax/parsed';
import type { Designs } from './designs';

const instantiatedNames = memoise((ast: ModuleAst): ReadonlySet<string> => {
  const names = new Set<string>();
  const visit = (item: Item | Statement): void => {
    if (item.kind === 'instance') names.add(item.module.name);
    else if (item.kind.startsWith('generate-')) nestedIn(item).forEach(visit);
  };
  ast.items.forEach(visit);
  return names;
});

/** Under any parameters, and without the module itself. */
export function childrenOf({ sources }: Designs, parent: ParsedModule): ParsedModule[] {
  return [...instantiatedNames(parent.ast)]
    .flatMap((name) => sources.resolve(name, parent.file)?.module ?? [])
    .filter((child) => child !== parent);
}

/** Each module after those of its children that are in the set. */
function childrenFirst(designs: Designs, modules: ReadonlySet<ParsedModule>): ParsedModule[] {
  const ordered: ParsedModule[] = [];
  const seen = new Set<ParsedModule>();
  const pending = [...modules].reverse().map((module) => ({ module, expanded: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { module, expanded } = next;
    if (expanded) ordered.push(module);
    if (seen.has(module)) continue;
    seen.add(module);
    pending.push({ module, expanded: true });
    for (const child of childrenOf(designs, module))
      if (modules.has(child)) pending.push({ module: child, expanded: false });
  }
  return ordered;
}

/** The file's own modules, then every module that is built from them or includes the file. */
export function modulesUsing(designs: Designs, file: string): ParsedModule[] {
  const { sources } = designs;
  const own = designs.hardwareIn(file);
  const users = new Set([
    ...own,
    ...sources.filesIncluding(file).flatMap((including) => designs.hardwareIn(including)),
  ]);
  for (const child of users) {
    const { name } = child.ast.name;
    for (const candidate of new Set([
      child.file,
      ...sources.filesInstantiating(name, child.file),
    ])) {
      if (sources.resolve(name, candidate)?.module !== child) continue;
      for (const parent of designs.hardwareIn(candidate))
        if (instantiatedNames(parent.ast).has(name)) users.add(parent);
    }
  }
  for (const module of own) users.delete(module);
  return [...own, ...childrenFirst(designs, users)];
}

/** A module that several files include is one module. */
export function identity(module: ParsedModule): string {
  const { file, start } = module.locate(module.ast.name);
  return `${start} ${module.ast.name.name} ${file}`;
}

/** Those that none of the others is built from; all of them, if they form a circle. */
export function outermost(designs: Designs, modules: readonly ParsedModule[]): ParsedModule[] {
  const below = new Set(modules.flatMap((module) => childrenOf(designs, module)));
  for (const module of below) for (const child of childrenOf(designs, module)) below.add(child);
  const inner = new Set([...below].map(identity));
  const roots = modules.filter((module) => !inner.has(identity(module)));
  return roots.length > 0 ? roots : [...modules];
}
