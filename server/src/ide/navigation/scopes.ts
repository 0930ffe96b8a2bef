import { memoise } from '../../common/memo';
import type { Span } from '../../common/place';
import type { DataType, Instance, Item, ModuleAst, Name, Statement } from '../../syntax/ast';
import { nestedIn } from '../../syntax/clauses';
import type { SymbolKind } from './results';

export interface Declared {
  readonly name: Name;
  readonly kind: SymbolKind;
  readonly node: Item | Statement;
  /** What a block or function holds. */
  readonly inside?: Scope;
}

export class Scope {
  readonly names = new Map<string, Declared>();
  /** In order, with each of the like-named blocks of a generate `if`. */
  readonly declared: Declared[] = [];
  readonly children: Scope[] = [];

  constructor(
    readonly span: Span,
    readonly parent?: Scope,
  ) {
    parent?.children.push(this);
  }

  /** Of `reg y;` and `output y;`, the second is the declaration. */
  declare(declared: Declared): void {
    const earlier = this.names.get(declared.name.name);
    if (!earlier || (declared.kind === 'port' && earlier.kind === 'net'))
      this.names.set(declared.name.name, declared);
    this.declared.push(declared);
  }
}

export interface ModuleScopes {
  readonly root: Scope;
  /** By the token of a module's name or of a `.name` in it. */
  readonly instances: ReadonlyMap<number, InstancePart>;
  /** Processes and subroutines. */
  readonly procedural: readonly Span[];
}

interface InstancePart {
  readonly instance: Instance;
  readonly part: 'module' | 'port' | 'parameter';
}

type Node = Item | Statement;

export const covers = ({ first, last }: Span, token: number): boolean =>
  first <= token && token <= last;

/** The scopes that hold a token, the innermost first. */
export function scopesAt(root: Scope, token: number): Scope[] {
  const found: Scope[] = [];
  let scope: Scope | undefined = root;
  for (; scope; scope = scope.children.find(({ span }) => covers(span, token)))
    found.unshift(scope);
  return found;
}

function nodesInside(node: Node): readonly Node[] {
  return 'locals' in node ? [...node.locals, ...nestedIn(node)] : nestedIn(node);
}

/** Declares what the node names, and returns the scope of what is inside it. */
function enter(node: Node, scope: Scope): Scope {
  const declare = (name: Name | undefined, kind: SymbolKind, inside?: Scope): Scope => {
    if (name) scope.declare({ name, kind, node, inside });
    return inside ?? scope;
  };
  const declareTyped = (name: Name, kind: SymbolKind, { members = [] }: DataType): Scope => {
    for (const member of members) declare(member.name, 'parameter');
    return declare(name, kind);
  };
  switch (node.kind) {
    case 'declaration':
      return declareTyped(node.name, node.direction ? 'port' : 'net', node.type);
    case 'parameter':
      return declareTyped(node.name, 'parameter', node.type);
    case 'typedef':
      return declareTyped(node.name, 'type', node.type);
    case 'instance':
    case 'gate':
      return declare(node.name, 'instance');
    case 'subroutine':
      return declare(node.name, 'function', new Scope(node, scope));
    case 'generate-block':
    case 'block':
      return declare(node.name, 'block', new Scope(node, scope));
    case 'loop':
      return new Scope(node, scope);
    default:
      return scope;
  }
}

export const scopesOf = memoise((ast: ModuleAst): ModuleScopes => {
  const root = new Scope(ast);
  const instances = new Map<number, InstancePart>();
  const procedural: Span[] = [];
  const pending = ast.items.toReversed().map((node: Node) => ({ node, scope: root }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    const scope = enter(node, next.scope);
    for (const inner of nodesInside(node).toReversed()) pending.push({ node: inner, scope });
    if (node.kind === 'process' || node.kind === 'subroutine') procedural.push(node);
    if (node.kind !== 'instance') continue;
    const note = (name: Name | undefined, part: InstancePart['part']): void => {
      if (name) instances.set(name.first, { instance: node, part });
    };
    note(node.module, 'module');
    for (const { name } of node.parameters) note(name, 'parameter');
    for (const { name } of node.connections) note(name, 'port');
  }
  return { root, instances, procedural };
});
