// Where a module's text drives a net, read from the syntax alone.
import { memoise } from '../../common/memo';
import type { Span } from '../../common/place';
import type { Expression, Instance, Item, ModuleAst, Statement } from '../../syntax/ast';
import { nestedIn } from '../../syntax/clauses';

export type Drive = Span &
  (
    | { readonly kind: 'continuous' | 'procedural'; readonly target: Expression }
    /** Only elaboration knows which of its connections are outputs. */
    | { readonly kind: 'instance'; readonly instance: Instance }
  );

function continuousTargets(node: Item | Statement): readonly Expression[] {
  if (node.kind === 'assign') return [node.target];
  if (node.kind === 'declaration')
    return node.value && node.direction !== 'input' ? [node.name] : [];
  if (node.kind !== 'gate') return [];
  return node.terminals.slice(0, ['buf', 'not'].includes(node.gate.name) ? -1 : 1);
}

/** In the order of the text. */
export const drivesOf = memoise((ast: ModuleAst): readonly Drive[] => {
  const drives: Drive[] = [];
  const pending: (Item | Statement)[] = [...ast.items];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { first, last } = node;
    if (node.kind === 'instance') drives.push({ kind: 'instance', instance: node, first, last });
    if (node.kind === 'assignment')
      drives.push({ kind: 'procedural', target: node.target, first, last });
    for (const target of continuousTargets(node))
      drives.push({ kind: 'continuous', target, first, last });
    if (node.kind === 'subroutine' || (node.kind === 'process' && node.keyword === 'initial'))
      continue;
    for (const child of nestedIn(node)) pending.push(child);
  }
  return drives.sort((a, b) => a.first - b.first);
});

/** The tokens of the names that a target assigns to, the most significant first. */
export function namesIn(target: Expression): number[] {
  const tokens: number[] = [];
  const pending = [target];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'name' || next.kind === 'member') tokens.push(next.last);
    else if (next.kind === 'index' || next.kind === 'range') pending.push(next.base);
    else if (next.kind === 'concat') for (const part of next.parts) pending.push(part);
  }
  return tokens.reverse();
}
