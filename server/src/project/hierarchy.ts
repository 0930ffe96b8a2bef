// Who instantiates whom, read from the syntax alone.
import { memoise } from '../common/memo';
import { nearest } from '../common/spelling';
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

/** A module without ports is a testbench: there is nothing to measure in it, and much that is no hardware. */
export function isHardware({ ast }: ParsedModule): boolean {
  return ast.ports.length > 0;
}

/** Under any parameters, and without the module itself. */
export function childrenOf({ sources }: Designs, parent: ParsedModule): ParsedModule[] {
  return [...instantiatedNames(parent.ast)]
    .flatMap((name) => sources.resolve(name, parent.file)?.module ?? [])
    .filter((child) => child !== parent);
}

/** Testbenches too, but not the module itself. */
export function parentsOf({ sources }: Designs, child: ParsedModule): ParsedModule[] {
  const { name } = child.ast.name;
  return [...new Set([child.file, ...sources.filesInstantiating(name, child.file)])]
    .filter((file) => sources.resolve(name, file)?.module === child)
    .flatMap((file) => sources.parsed(file).modules)
    .filter((parent) => parent !== child && instantiatedNames(parent.ast).has(name))
    .filter((parent) => sources.resolve(parent.ast.name.name, parent.file)?.module === parent);
}

/** Its parents, theirs, and so on. */
export function modulesAbove(designs: Designs, module: ParsedModule): ParsedModule[] {
  const reached = new Set([module]);
  for (const child of reached) for (const parent of parentsOf(designs, child)) reached.add(parent);
  return [...reached].slice(1);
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
  const names = sources.aliasesOf(file);
  const itself = names.flatMap((name) => designs.hardwareIn(name));
  const including = names.flatMap((name) => sources.filesIncluding(name));
  const users = new Set([...itself, ...including.flatMap((other) => designs.hardwareIn(other))]);
  for (const child of users)
    for (const parent of parentsOf(designs, child)) if (isHardware(parent)) users.add(parent);
  for (const module of itself) users.delete(module);
  return [...own, ...childrenFirst(designs, users)];
}

/** A module that several files include is one module. */
export function identity(module: ParsedModule): string {
  const { file, start } = module.locate(module.ast.name);
  return `${start} ${module.ast.name.name} ${file}`;
}

/** Without those that an instance misspells: they are parts of a broken design, not designs. */
function withoutMisspelt(
  { sources }: Designs,
  roots: readonly ParsedModule[],
  users: Iterable<ParsedModule>,
): readonly ParsedModule[] {
  if (roots.length < 2) return roots;
  // `mul8` and `mul9` are two of a series.
  const series = (name: string): string => name.replace(/\d+/g, '0');
  const meant = new Set<string | undefined>();
  for (const { ast, file } of users)
    for (const name of instantiatedNames(ast)) {
      if (sources.resolve(name, file) ?? sources.libraryFor(file).devices?.has(name)) continue;
      const names = roots.map((root) => root.ast.name.name);
      meant.add(
        nearest(
          name,
          names.filter((root) => root !== ast.name.name && series(root) !== series(name)),
        ),
      );
    }
  const kept = roots.filter(({ ast }) => !meant.has(ast.name.name));
  return kept.length > 0 ? kept : roots;
}

/** Those that none of the others is built from; all of them, if they form a circle. */
export function outermost(designs: Designs, modules: readonly ParsedModule[]): ParsedModule[] {
  const below = new Set(modules.flatMap((module) => childrenOf(designs, module)));
  for (const module of below) for (const child of childrenOf(designs, module)) below.add(child);
  const inner = new Set([...below].map(identity));
  const roots = modules.filter((module) => !inner.has(identity(module)));
  return [...(roots.length > 0 ? withoutMisspelt(designs, roots, [...roots, ...below]) : modules)];
}
