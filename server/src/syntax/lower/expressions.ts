import * as l10n from '@vscode/l10n';
import type { Span } from '../../common/place';
import type { BinaryOperator, DataType, Expression, UnaryOperator } from '../ast';
import type { ShapeNode } from '../shapes';
import { dataTypes, Kind, NAME, unaryOperators, words } from '../tokens/vocabulary';
import type { Cursor, Stretch } from './cursor';
import { lowerNumber, lowerString } from './numbers';
import { inModule, isListTail, parsePhrase, splitNodes } from './phrases';

const EXPRESSION = inModule('assign a =');

const binaryOperators = words(
  '+ - * / % ** & | ^ ~^ ^~ && || << >> <<< >>> < <= > >= == != === !== ==? !=?',
);
const integerTypes = words('logic bit byte shortint int longint integer time');

export function integerType(keyword: string): DataType['base'] | undefined {
  if (keyword === 'reg') return 'logic';
  return integerTypes.has(keyword) ? (keyword as DataType['base']) : undefined;
}

export function parseExpression(cursor: Cursor, stretch: Stretch): Expression {
  const { from, to } = stretch;
  const kind = cursor.kinds[from];
  if (to === from + 1 && (kind === Kind.name || kind === Kind.number))
    return lowerToken(cursor, from);
  if (dataTypes.has(cursor.at(from)) && cursor.at(from + 1) !== "'") {
    return cursor.unsupported(l10n.t('a type as a value'), { first: from, last: to - 1 });
  }
  const nodes = parsePhrase(cursor, EXPRESSION, stretch);
  if (nodes.length === 1) return lowerExpression(cursor, nodes[0], from);
  const comma = cursor.find(',', from, to);
  if (comma < to) throw cursor.unexpected(comma);
  return unknown(cursor, { first: from, last: to - 1 });
}

/** Some nodes that make up one expression, though the grammar may have taken them for a type. */
export function lowerNodes(cursor: Cursor, nodes: readonly ShapeNode[], base: number): Expression {
  if (nodes.length === 1) return lowerExpression(cursor, nodes[0], base);
  return parseExpression(cursor, stretchOf(nodes, base));
}

export function stretchOf(nodes: readonly ShapeNode[], base: number): Stretch {
  return { from: base + nodes[0].first, to: base + nodes[nodes.length - 1].last + 1 };
}

/** The expressions between `nodes[from]` and `nodes[to]`, which are brackets. */
export function lowerList(
  cursor: Cursor,
  nodes: readonly ShapeNode[],
  from: number,
  to: number,
  base: number,
): Expression[] {
  const list: Expression[] = [];
  for (const element of splitNodes(nodes, from + 1, to)) {
    if (element.length === 0) continue;
    if (element[0].type.startsWith('.')) {
      return [cursor.unsupported(l10n.t('named arguments'), spanOf(element[0], base))];
    }
    if (!isListTail(element[0])) list.push(lowerNodes(cursor, element, base));
    else {
      for (const part of cursor.split(stretchOf(element, base))) {
        const omitted = part.from === part.to && nodes[from].type === '(';
        if (!omitted) list.push(parseExpression(cursor, part));
      }
    }
  }
  // A copy has no room to grow, which would be most of a short list's memory.
  return list.slice();
}

/** Operators and parentheses go on a stack of our own, since generated chains are thousands deep. */
export function lowerExpression(cursor: Cursor, root: ShapeNode, base: number): Expression {
  if (operandsOf(root) === undefined) return lowerPrimary(cursor, root, base);
  const order: ShapeNode[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop() as ShapeNode;
    order.push(node);
    for (const index of operandsOf(node) ?? []) pending.push(node.children[index]);
  }
  const values: Expression[] = [];
  const pop = (): Expression => values.pop() as Expression;
  for (const node of order.reverse()) {
    const operands = operandsOf(node);
    const { children } = node;
    const first = base + node.first;
    const last = base + node.last;
    if (operands === undefined) values.push(lowerPrimary(cursor, node, base));
    else if (operands === UNARY) {
      if (children[0].last - children[0].first >= cursor.limits.nesting)
        throw cursor.tooDeep(first);
      for (let at = base + children[0].last; at >= first; at--) {
        const operator = operatorOf(cursor.at(at)) as UnaryOperator;
        values.push({ kind: 'unary', operator, operand: pop(), first: at, last });
      }
    } else if (operands === BINARY) {
      const operator = operatorOf(children[1].type) as BinaryOperator;
      const right = pop();
      values.push({
        kind: 'binary',
        operator,
        at: base + children[1].first,
        left: pop(),
        right,
        first,
        last,
      });
    } else if (operands === CONDITIONAL) {
      const [whenFalse, whenTrue, condition] = [pop(), pop(), pop()];
      const at = base + children[1].first;
      values.push({ kind: 'conditional', at, condition, whenTrue, whenFalse, first, last });
    }
  }
  return values[0];
}

const UNARY = [1];
const BINARY = [0, 2];
const CONDITIONAL = [0, 2, 4];
const PARENTHESISED = [1];
const TYPICAL = [2];

/** Which children are operands; undefined for a primary. */
function operandsOf({ children }: ShapeNode): readonly number[] | undefined {
  switch (children.length) {
    case 2:
      return unaryOperators.has(children[0].type) ? UNARY : undefined;
    case 3:
      if (children[0].type === '(') return PARENTHESISED;
      return binaryOperators.has(children[1].type) ? BINARY : undefined;
    case 5:
      if (children[1].type === '?') return CONDITIONAL;
      return children[1].type === ':' ? TYPICAL : undefined;
    default:
      return undefined;
  }
}

function operatorOf(spelling: string): string {
  return spelling === '^~' ? '~^' : spelling;
}

function spanOf({ first, last }: ShapeNode, base: number): Span {
  return { first: base + first, last: base + last };
}

function unknown(cursor: Cursor, span: Span): Expression {
  return cursor.unsupported(l10n.t('this kind of expression'), span);
}

function lowerToken(cursor: Cursor, token: number): Expression {
  const kind = cursor.kinds[token];
  cursor.watchHeap(token);
  if (kind === Kind.name) return cursor.nameAt(token);
  if (kind === Kind.number) return lowerNumber(cursor, token);
  if (kind === Kind.string) return lowerString(cursor, token);
  const span = { first: token, last: token };
  if (kind === Kind.systemName)
    return { kind: 'call', name: cursor.texts[token], args: [], ...span };
  return kind === Kind.real
    ? cursor.unsupported(l10n.t('real numbers'), span)
    : unknown(cursor, span);
}

function lowerPrimary(cursor: Cursor, node: ShapeNode, base: number): Expression {
  if (node.children.length === 0) return lowerToken(cursor, base + node.first);
  // Most primaries are like `a[3]`, which nests nothing.
  const isBit = node.last === node.first + 3 && node.children[1].type === '[';
  return isBit ? lowerSelects(cursor, node, base) : lowerNested(cursor, node, base);
}

function lowerNested(cursor: Cursor, node: ShapeNode, base: number): Expression {
  return cursor.nested(base + node.first, () => {
    const { type, children } = node;
    if (type === 'streaming_concatenation' || type === 'inside_expression') {
      const what = type === 'inside_expression' ? 'inside' : '{<<{…}}';
      return cursor.unsupported(l10n.t("the operator '{0}'", what), spanOf(node, base));
    }
    if (children[0].type === '{' || children[0].type === "'{")
      return lowerBraces(cursor, node, base);
    if (children[1].type === "'") return lowerCast(cursor, node, base);
    return lowerSelects(cursor, node, base);
  });
}

function lowerBraces(cursor: Cursor, node: ShapeNode, base: number): Expression {
  const { type, children } = node;
  const { first, last } = spanOf(node, base);
  if (type.endsWith('multiple_concatenation')) {
    const inner = children[2].children;
    const count = lowerExpression(cursor, children[1], base);
    return {
      kind: 'replicate',
      count,
      parts: lowerList(cursor, inner, 0, inner.length - 1, base),
      first,
      last,
    };
  }
  if (children.length === 2)
    return cursor.unsupported(l10n.t('empty concatenations'), { first, last });
  if (
    children.some((child) => child.type === ':') ||
    children.slice(1).some((child) => child.type === '{')
  ) {
    return cursor.unsupported(l10n.t('patterns with keys or repetition'), { first, last });
  }
  const parts = lowerList(cursor, children, 0, children.length - 1, base);
  return { kind: children[0].type === '{' ? 'concat' : 'pattern', parts, first, last };
}

function lowerCast(cursor: Cursor, node: ShapeNode, base: number): Expression {
  const [target, , , inside] = node.children;
  const span = spanOf(node, base);
  if (node.children.length !== 5) return unknown(cursor, span);
  const operand = lowerExpression(cursor, inside, base);
  if (target.type === 'signed' || target.type === 'unsigned') {
    return { kind: 'call', name: `$${target.type}`, args: [operand], ...span };
  }
  const builtIn = integerType(target.type);
  const to: Expression | DataType = builtIn
    ? { kind: 'type', base: builtIn, signed: undefined, packed: [] }
    : lowerExpression(cursor, target, base);
  return { kind: 'cast', to, operand, ...span };
}

/** A call, or a primary with selects and members after it. */
function lowerSelects(cursor: Cursor, node: ShapeNode, base: number): Expression {
  const { children } = node;
  const first = base + node.first;
  const end = children.length - 1;
  if (children[1].type === '(' && children[end].type === ')' && children[0].children.length === 0) {
    const args = lowerList(cursor, children, 1, end, base);
    return { kind: 'call', name: cursor.texts[first], args, first, last: base + node.last };
  }
  let value = lowerExpression(cursor, children[0], base);
  for (let index = 1; index <= end;) {
    const { type } = children[index];
    const mode = children.at(index + 2)?.type;
    if (index > 5 * cursor.limits.nesting) return unknown(cursor, spanOf(node, base));
    if (type === '.' && children[index + 1].type === NAME) {
      const last = base + children[index + 1].last;
      value = { kind: 'member', base: value, name: cursor.texts[last], first, last };
      index += 2;
    } else if (type === '[' && mode === ']') {
      const selected = lowerExpression(cursor, children[index + 1], base);
      value = {
        kind: 'index',
        base: value,
        index: selected,
        first,
        last: base + children[index + 2].last,
      };
      index += 3;
    } else if (type === '[' && (mode === ':' || mode === '+:' || mode === '-:')) {
      const left = lowerExpression(cursor, children[index + 1], base);
      const right = lowerExpression(cursor, children[index + 3], base);
      value = {
        kind: 'range',
        base: value,
        mode,
        left,
        right,
        first,
        last: base + children[index + 4].last,
      };
      index += 5;
    } else if (type === '::') return cursor.unsupported(l10n.t('packages'), spanOf(node, base));
    else return unknown(cursor, spanOf(node, base));
  }
  return value;
}
