import type { Expression, Item, Statement } from './ast';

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
  switch (node.kind) {
    case 'block':
      return { tests: [], inner: node.body };
    case 'if':
      return {
        tests: node.arms.map(({ condition }) => condition),
        inner: node.arms.map(({ body }) => body).concat(node.otherwise ?? []),
      };
    case 'case':
      return {
        tests: [node.selector, ...node.arms.flatMap(({ labels }) => labels)],
        inner: node.arms.map(({ body }) => body),
      };
    case 'loop':
      return { tests: [node.condition], inner: [...node.start, node.body, ...node.step] };
    case 'repeat':
      return { tests: [node.count], inner: [node.body] };
    default:
      return { tests: [], inner: [] };
  }
}

/** The statement and all that is inside it. */
export function statementsWithin(root: Statement): Set<Statement> {
  const all = new Set([root]);
  for (const node of all) for (const inner of partsOf(node).inner) all.add(inner);
  return all;
}

/** What is directly inside a generate construct, whether or not it is chosen. */
function blocksOf(item: Item): readonly Item[] {
  if (item.kind === 'generate-block') return item.items;
  if (item.kind === 'generate-for') return [item.body];
  if (item.kind === 'generate-case') return item.arms.map(({ body }) => body);
  if (item.kind !== 'generate-if') return [];
  return item.arms.map(({ body }) => body).concat(item.otherwise ?? []);
}

/** The items, and those in every generate block. */
export function itemsWithin(items: readonly Item[]): Item[] {
  const all = [...items];
  for (const item of all) for (const inner of blocksOf(item)) all.push(inner);
  return all;
}
