import { firstWhere } from '../common/binary-search';
import { memoise } from '../common/memo';
import type { Span } from '../common/place';
import type { Expression, Item, ModuleAst, Statement } from './ast';

/** The smallest piece of a module that can be blamed: an assignment, a gate or a port connection. */
export interface Clause extends Span {
  readonly targets: readonly Expression[];
  readonly values: readonly Expression[];
  /** The assignment, gate or instance that it is, or is part of. */
  readonly owner: Item | Statement;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

/** One level down, without the declarations of a block. */
export function nestedIn(node: Item | Statement): readonly (Item | Statement)[] {
  switch (node.kind) {
    case 'generate-block':
      return node.items;
    case 'generate-for':
    case 'process':
    case 'loop':
    case 'repeat':
      return [node.body];
    case 'generate-if':
    case 'if':
      return [...node.arms.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])];
    case 'generate-case':
    case 'case':
      return node.arms.map(({ body }) => body);
    case 'block':
    case 'subroutine':
      return node.body;
    default:
      return [];
  }
}

export function clausesIn(owner: Item | Statement): Clause[] {
  const clause = (
    { first, last }: Span,
    targets: readonly Expression[],
    values: readonly Expression[],
  ): Clause => ({ first, last, targets, values, owner });
  switch (owner.kind) {
    case 'assign':
    case 'assignment':
      return [clause(owner, [owner.target], [owner.value])];
    case 'declaration':
      return owner.value
        ? [clause({ first: owner.name.first, last: owner.last }, [owner.name], [owner.value])]
        : [];
    case 'return':
      return owner.value ? [clause(owner, [], [owner.value])] : [];
    case 'gate':
      return [clause(owner, owner.terminals.slice(0, 1), owner.terminals.slice(1))];
    case 'instance':
      return owner.connections.flatMap((pin) => (pin.value ? [clause(pin, [], [pin.value])] : []));
    default:
      return [];
  }
}

/** In the order of the text. */
export const clausesOf = memoise((ast: ModuleAst): Clause[] => {
  const clauses: Clause[] = [];
  const open: (Item | Statement)[] = [...ast.items];
  for (let node = open.pop(); node; node = open.pop()) {
    for (const clause of clausesIn(node)) clauses.push(clause);
    for (const inner of nestedIn(node)) open.push(inner);
  }
  return clauses.sort((x, y) => x.first - y.first);
});

/** The clause that holds this token. */
export function clauseAt(ast: ModuleAst, token: number): Clause | undefined {
  const clauses = clausesOf(ast);
  const clause = clauses.at(firstWhere(0, clauses.length, (at) => clauses[at].last >= token));
  return clause && clause.first <= token ? clause : undefined;
}

function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'unary':
    case 'cast':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'concat':
    case 'replicate':
    case 'pattern':
      return node.parts;
    case 'call':
      return node.args;
    default:
      return [];
  }
}

/** The expressions and all their operands, outermost first. Indices and counts are left out. */
export function termsOf(roots: readonly Expression[]): Expression[] {
  const terms = [...roots];
  for (const term of terms) for (const operand of operandsOf(term)) terms.push(operand);
  return terms;
}

/** The name in a reference such as `pp[2][7:0]`. */
export function nameIn(term: Expression): (Span & { readonly name: string }) | undefined {
  let base = term;
  while (base.kind === 'index' || base.kind === 'range') base = base.base;
  if (base.kind === 'member') return { first: base.last, last: base.last, name: base.name };
  return base.kind === 'name' ? base : undefined;
}
