import type { Expression, Item, Statement } from './ast';
import { nestedIn } from './clauses';

function operandsOf(node: Expression): readonly Expression[] {
  // prettier-ignore
  switch (node.kind) {
    case 'unary': case 'cast': return [node.operand];
    case 'binary': return [node.left, node.right];
    case 'conditional': return [node.condition, node.whenTrue, node.whenFalse];
    case 'concat': case 'replicate': case 'pattern': return node.parts;
    case 'member': return [node.base];
    case 'index': return [node.base, node.index];
    case 'range': return [node.base, node.left, node.right];
    case 'call': return node.args;
    default: return [];
  }
}

/** The expressions and all that is inside them, but for the counts and types that must be constant. */
export function subexpressions(roots: readonly Expression[]): Set<Expression> {
  const all = new Set(roots);
  for (const node of all) for (const operand of operandsOf(node)) all.add(operand);
  return all;
}

export function namesIn(roots: readonly Expression[]): string[] {
  return [...subexpressions(roots)].flatMap((node) => (node.kind === 'name' ? node.name : []));
}

/** Those that an assignment changes, without the names in its indices. */
export function namesSetBy(target: Expression): string[] {
  if (target.kind === 'concat') return target.parts.flatMap(namesSetBy);
  return 'base' in target ? namesSetBy(target.base) : namesIn([target]);
}

/** The statements directly inside a statement, and the expressions that decide which of them run. */
export function partsOf(node: Statement): {
  readonly tests: readonly Expression[];
  readonly inner: readonly Statement[];
} {
  const inner = node.kind === 'loop' ? [...node.start, node.body, ...node.step] : nestedIn(node);
  return { tests: testsOf(node), inner: inner as readonly Statement[] };
}

/** The statement and all that is inside it. */
export function statementsWithin(root: Statement): Set<Statement> {
  const all = new Set([root]);
  for (const node of all) for (const inner of partsOf(node).inner) all.add(inner);
  return all;
}

/** The expressions that decide what runs, or exists, directly inside a statement or a generate construct. */
export function testsOf(node: Item | Statement): readonly Expression[] {
  switch (node.kind) {
    case 'if':
    case 'generate-if':
      return node.arms.map(({ condition }) => condition);
    case 'case':
    case 'generate-case':
      return [node.selector, ...node.arms.flatMap(({ labels }) => labels)];
    case 'loop':
    case 'generate-for':
      return [node.condition];
    case 'repeat':
      return [node.count];
    default:
      return [];
  }
}

/** The items, and those in every generate block, whether or not it is chosen. */
export function itemsWithin(items: readonly Item[]): Item[] {
  const all = [...items];
  for (const item of all)
    if (item.kind.startsWith('generate-'))
      for (const inner of nestedIn(item)) all.push(inner as Item);
  return all;
}
