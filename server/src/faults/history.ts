import { remembered } from '../common/memo';
import { modulesWithin, type ElaboratedModule } from '../elaborate/module';
import type { ModuleAst } from '../syntax/ast';
import { clausesOf, type Clause } from '../syntax/clauses';

const POSITIONS = new Set(['first', 'last', 'at']);

/** The same for a clause wherever it stands in its module. */
function essence({ owner, targets, values, first }: Clause): string {
  let context: unknown[] = [];
  if (owner.kind === 'gate') context = [owner.gate];
  if (owner.kind === 'instance') {
    const position = owner.connections.findIndex((pin) => pin.first === first);
    context = [owner.module, owner.name, owner.connections[position].name ?? position];
  }
  return JSON.stringify([context, targets, values], (key, value: unknown) => {
    if (POSITIONS.has(key)) return undefined;
    return typeof value === 'bigint' ? String(value) : value;
  });
}

/** The clauses of each module that the design did not have when it was last proved. */
export function changedClauses(
  modules: readonly ElaboratedModule[],
  lastProved: ElaboratedModule,
): Map<ModuleAst, Set<Clause>> {
  const earlier = new Map(modulesWithin(lastProved).map(({ name, ast }) => [name, ast]));
  const changed = new Map<ModuleAst, Set<Clause>>();
  for (const { name, ast } of modules) {
    const old = earlier.get(name);
    if (old === ast) continue;
    remembered(changed, ast, () => {
      const known = new Set(old && clausesOf(old).map(essence));
      return new Set(clausesOf(ast).filter((clause) => !known.has(essence(clause))));
    });
  }
  return changed;
}
