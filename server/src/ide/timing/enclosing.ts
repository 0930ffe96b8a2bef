import { memoise, remembered } from '../../common/memo';
import type { Claims } from '../../contract/claims';
import { isIgnored } from '../../contract/directives/read';
import { isChecker } from '../../contract/enclosure';
import { instanceCounts } from '../../cost/cost';
import type { ElaboratedModule } from '../../elaborate/module';
import { idOf } from '../../project/designs';
import { childrenOf } from '../../project/hierarchy';
import type { ParsedModule } from '../../syntax/parsed';
import type { Scope } from '../scope';

/** A module too broken to connect has no instance, and so no figures in the design. */
const astsWithin = memoise(
  (top: ElaboratedModule) =>
    new Set([...instanceCounts(top)].filter(([, count]) => count > 0).map(([{ ast }]) => ast)),
);

export function contains(top: ElaboratedModule, { ast }: ParsedModule): boolean {
  return astsWithin(top).has(ast);
}

/** Finds the designs around a module. It holds for one revision of the sources, the claims and the scope. */
export class Enclosing {
  private readonly usersByFile = new Map<string, Map<ParsedModule, ParsedModule[]>>();
  private readonly parents = new Map<ParsedModule, ParsedModule[]>();
  private readonly chosen = new Map<ParsedModule, ElaboratedModule>();

  constructor(
    private readonly claims: Claims,
    private readonly scope: Scope,
  ) {}

  /** From the syntax alone. */
  hasParent(module: ParsedModule): boolean {
    return this.usersIn(module.file).has(module) || this.parentsOf(module).length > 0;
  }

  /** The outermost multiplier that holds the module, else the outermost design that may be elaborated, else itself. */
  designOf(module: ParsedModule): ElaboratedModule {
    return remembered(this.chosen, module, () => {
      const around = this.outermostFirst(module);
      const holds = (outer: ParsedModule): boolean => contains(this.elaborate(outer), module);
      const isDesign = (outer: ParsedModule): boolean =>
        this.scope.admits(idOf(outer)) && holds(outer) && !isChecker(this.elaborate(outer));
      return this.elaborate(
        around.find((outer) => this.claims.didMultiply(idOf(outer)) && isDesign(outer)) ??
          around.find(isDesign) ??
          module,
      );
    });
  }

  /** Those that hold the module and that nothing instantiates. */
  *rootsOf(module: ParsedModule): Generator<ElaboratedModule> {
    for (const outer of this.outermostFirst(module))
      if (!this.hasParent(outer) && contains(this.elaborate(outer), module))
        yield this.elaborate(outer);
  }

  private elaborate(module: ParsedModule): ElaboratedModule {
    return this.claims.designs.elaborate(idOf(module));
  }

  /** The module and all above it, each before those that it instantiates. */
  private outermostFirst(module: ParsedModule): ParsedModule[] {
    const ordered: ParsedModule[] = [];
    const seen = new Set([module]);
    const open = [{ module, parents: this.parentsOf(module).values() }];
    for (let last = open.at(-1); last; last = open.at(-1)) {
      const parent = last.parents.next().value;
      if (!parent) {
        ordered.push(last.module);
        open.pop();
      } else if (!seen.has(parent)) {
        seen.add(parent);
        open.push({ module: parent, parents: this.parentsOf(parent).values() });
      }
    }
    return ordered;
  }

  private parentsOf(module: ParsedModule): ParsedModule[] {
    const { sources } = this.claims.designs;
    const { file, ast } = module;
    return remembered(this.parents, module, () =>
      [...new Set([file, ...sources.filesInstantiating(ast.name.name, file)])]
        .filter((user) => sources.resolve(ast.name.name, user)?.module === module)
        .flatMap((user) => this.usersIn(user).get(module) ?? []),
    );
  }

  /** For each module that the file instantiates, the file's modules that do. */
  private usersIn(file: string): Map<ParsedModule, ParsedModule[]> {
    const { designs } = this.claims;
    return remembered(this.usersByFile, file, () => {
      const users = new Map<ParsedModule, ParsedModule[]>();
      for (const parent of designs.hardwareIn(file).filter((module) => !isIgnored(module)))
        for (const child of childrenOf(designs, parent))
          remembered(users, child, () => []).push(parent);
      return users;
    });
  }
}
