// A module's instances and their parameters, without any of its logic: all that is read of a testbench.
import type { Library } from '../../cells/cell';
import type { Diagnostic } from '../../common/diagnostic';
import type { Limits } from '../../common/limits';
import type { Span } from '../../common/place';
import type { Expression, Instance, Item, ModuleAst, Statement } from '../../syntax/ast';
import { nestedIn } from '../../syntax/clauses';
import { ModuleContext } from '../context';
import { callSubroutine } from '../procedural/subroutines';
import { LimitExceeded, Refusal } from '../refusal';
import { Scope } from '../scope';
import { Declarer } from './declare';
import { ParameterSetter, type Overrides } from './overrides';

export interface Placement {
  /** With the generate blocks around it. */
  readonly name: string;
  readonly item: Instance;
  /** Absent where its module is missing, or there is a `fault`. */
  readonly overrides?: Overrides;
  /** Why its parameters, or whether it is there at all, cannot be told. */
  readonly fault?: Diagnostic<Span>;
}

/** Keeps each refusal by the first token of its item, so that it counts only against what needs the item. */
class TolerantContext extends ModuleContext {
  readonly refused = new Map<number, Diagnostic<Span>>();

  override attempt(item: Span, build: () => void): void {
    super.attempt(item, () => {
      try {
        build();
      } catch (error) {
        if (error instanceof Refusal) this.refused.set(item.first, error.diagnostic);
        throw error;
      }
    });
  }
}

function passesThrough(path: Expression, name: string | undefined): boolean {
  if (path.kind === 'member') return path.name === name || passesThrough(path.base, name);
  if (path.kind === 'index') return passesThrough(path.base, name);
  return path.kind === 'name' && path.name === name;
}

/** The instances that a `fault`, or a refused generate construct around them, has kept from being placed. */
function lostIn(
  items: readonly (Item | Statement)[],
  refused: TolerantContext['refused'],
  fault?: Diagnostic<Span>,
): Placement[] {
  return items.flatMap((item) => {
    if (item.kind === 'instance') return fault ? { name: item.name?.name ?? '', item, fault } : [];
    if (!item.kind.startsWith('generate')) return [];
    return lostIn(nestedIn(item), refused, fault ?? refused.get(item.first));
  });
}

function place(
  context: TolerantContext,
  given: Overrides,
  find: (module: string) => ModuleAst | undefined,
): Placement[] {
  const { ast, refused } = context;
  const declarer = new Declarer();
  const setter = new ParameterSetter(given, ast.name);
  // An array of test vectors may be larger than any design is allowed to be.
  const items = ast.items.filter((item) => item.kind !== 'declaration' || !item.unpacked.length);
  declarer.declareItems({ context, scope: new Scope(undefined, '') }, items, given);
  const defparams = declarer.placed.flatMap(({ frame, item }) => {
    if (item.kind !== 'defparam') return [];
    context.attempt(item.target, () => setter.addDefparam(frame, item));
    return item.target;
  });
  const placed = declarer.placed.flatMap(({ frame, item }): Placement | [] => {
    if (item.kind !== 'instance') return [];
    const name = frame.scope.prefix + (item.name?.name ?? '');
    const child = find(item.module.name);
    try {
      return { name, item, overrides: child && setter.overridesFor(frame, item, child) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { name, item, fault: error.diagnostic };
    }
  });
  for (const { diagnostic } of setter.leftOver()) refused.set(diagnostic.where.first, diagnostic);
  const checked = placed.map((placement) => {
    const { name, item } = placement;
    const failed = defparams.find(
      (target) => refused.has(target.first) && passesThrough(target, item.name?.name),
    );
    // A defparam from a module further out is reported at this module's name.
    const fault = refused.get((failed ?? ast.name).first);
    return fault ? { name, item, fault } : placement;
  });
  return [...checked, ...lostIn(ast.items, refused)];
}

export function placementsIn(
  ast: ModuleAst,
  given: Overrides,
  find: (module: string) => ModuleAst | undefined,
  { library, limits }: { readonly library: Library; readonly limits: Limits },
): Placement[] {
  const context = new TolerantContext(ast, library, limits, () => undefined, callSubroutine);
  try {
    return place(context, given, find);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return lostIn(ast.items, context.refused, error.at(context.item, limits).diagnostic);
  }
}
