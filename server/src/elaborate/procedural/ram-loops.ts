// Loops that fill or clear a RAM. They are not unrolled to the end, as its contents are not modelled.
import type { Statement } from '../../syntax/ast';
import { namesSetBy, statementsWithin } from '../../syntax/walk';
import type { Ram } from '../rams';
import type { Scope, Storage } from '../scope';

/** Loops over ports and byte enables are shorter, and are built in full. */
export const FULL_TURNS = 64;

export interface Filling {
  readonly ram: Ram;
  /** The counters and other plain variables that it sets on the way. */
  readonly scratch: readonly Storage[];
}

/** Undefined unless the statement writes a RAM, and otherwise only sets plain variables with `=`. */
export function fillingOf(scope: Scope, root: Statement): Filling | undefined {
  const statements = [...statementsWithin(root)];
  const locals = statements
    .flatMap((node) => ('locals' in node && node !== root ? node.locals : []))
    .flatMap((local) => ('name' in local ? local.name.name : []));
  const scratch = new Set<Storage>();
  let ram: Ram | undefined;
  for (const node of statements) {
    if (['return', 'disable', 'break', 'continue', 'unsupported'].includes(node.kind))
      return undefined;
    if (node.kind === 'call' && !node.name.startsWith('$')) return undefined;
    if (node.kind !== 'assignment') continue;
    for (const name of namesSetBy(node.target).filter((each) => !locals.includes(each))) {
      const entity = scope.find(name);
      if (entity?.kind !== 'storage') return undefined;
      if (entity.ram) ram = entity.ram;
      else if (node.nonBlocking || node.target.kind !== 'name') return undefined;
      else scratch.add(entity);
    }
  }
  return ram && { ram, scratch: [...scratch] };
}
