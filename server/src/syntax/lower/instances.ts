import * as l10n from '@vscode/l10n';
import { remembered } from '../../common/memo';
import type { Connection, Item } from '../ast';
import type { Surround, ShapeNode } from '../shapes';
import { NAME, strengths } from '../tokens/vocabulary';
import type { Cursor, Stretch } from './cursor';
import { lowerDimensions } from './declarations';
import { lowerList, lowerNodes, parseExpression, stretchOf } from './expressions';
import { inModule, isListTail, parsePhrase, splitNodes } from './phrases';
import { skipDelay } from './skipping';

const INSTANCE = inModule('a');
const PARAMETERS = inModule('a #', 'a();');
const NAMED_PORT = inModule('a a(', ');');
const NAMED_PARAMETER = inModule('a #(', ') a();');
const gateSettings = new Map<string, Surround>();

export function skipStrength(cursor: Cursor): void {
  if (cursor.peek() === '(' && strengths.has(cursor.peek(1))) cursor.readParentheses();
}

export function readGates(cursor: Cursor, items: Item[]): void {
  const gate = cursor.nameAt(cursor.position++);
  const setting = remembered(gateSettings, gate.name, () => inModule(gate.name));
  skipStrength(cursor);
  skipDelay(cursor);
  for (const [index, part] of cursor.split(cursor.readToSemicolon()).entries()) {
    const nodes = parsePhrase(cursor, setting, part);
    const open = nodes.findIndex(({ type }) => type === '(');
    items.push({
      kind: 'gate',
      gate,
      name: open > 0 ? cursor.nameAt(part.from) : undefined,
      dimensions: lowerDimensions(cursor, nodes.slice(1, open), part.from),
      terminals: lowerList(cursor, nodes, open, nodes.length - 1, part.from),
      first: index === 0 ? gate.first : part.from,
      last: part.to - 1,
    });
  }
}

export function readInstances(cursor: Cursor, items: Item[]): void {
  const module = cursor.readName();
  skipStrength(cursor);
  const parameters = cursor.accept('#') ? readParameters(cursor) : [];
  for (const [index, part] of cursor.split(cursor.readToSemicolon()).entries()) {
    const nodes = parsePhrase(cursor, INSTANCE, part);
    const open = nodes.findIndex(({ type }) => type === '(');
    if (open < 0) throw cursor.missing('(', part.to);
    const all = lowerConnections(cursor, nodes, open, part.from, NAMED_PORT);
    const isWildcard = ({ first }: Connection): boolean => cursor.at(first) === '.*';
    const connections = all.some(isWildcard) ? all.filter((one) => !isWildcard(one)) : all.slice();
    items.push({
      kind: 'instance',
      module,
      name: open > 0 ? cursor.nameAt(part.from) : undefined,
      dimensions: lowerDimensions(cursor, nodes.slice(1, open), part.from),
      parameters,
      connections,
      wildcard: connections.length < all.length,
      first: index === 0 ? module.first : part.from,
      last: part.to - 1,
    });
  }
}

function readParameters(cursor: Cursor): Connection[] {
  const from = cursor.position;
  const to = (cursor.position = cursor.after(from));
  if (cursor.at(from) !== '(') {
    return [{ value: parseExpression(cursor, { from, to }), first: from, last: from }];
  }
  return lowerConnections(
    cursor,
    parsePhrase(cursor, PARAMETERS, { from, to }),
    0,
    from,
    NAMED_PARAMETER,
  );
}

function lowerConnections(
  cursor: Cursor,
  nodes: readonly ShapeNode[],
  open: number,
  base: number,
  named: Surround,
): Connection[] {
  const connections: Connection[] = [];
  if (open === nodes.length - 2) return connections;
  let next = base + nodes[open].last + 1;
  for (const element of splitNodes(nodes, open + 1, nodes.length - 1)) {
    if (element.length === 0) connections.push({ first: next, last: next });
    else if (!isListTail(element[0])) connections.push(lowerConnection(cursor, element, base));
    else {
      for (const part of cursor.split(stretchOf(element, base))) {
        connections.push(parseConnection(cursor, part, named));
      }
    }
    next = element.length === 0 ? next + 1 : base + element[element.length - 1].last + 2;
  }
  const byName = ({ first }: Connection): boolean => cursor.at(first).startsWith('.');
  const odd = connections.find((connection) => byName(connection) !== byName(connections[0]));
  if (!odd) return connections;
  if (!odd.name && !odd.value) throw cursor.unexpected(odd.first);
  throw cursor.fault(odd.first, l10n.t('connections by name and by position cannot be mixed'));
}

function parseConnection(cursor: Cursor, part: Stretch, named: Surround): Connection {
  const { from, to } = part;
  if (from === to) return { first: from, last: from };
  if (cursor.at(from).startsWith('.'))
    return lowerConnection(cursor, parsePhrase(cursor, named, part), from);
  return { value: parseExpression(cursor, part), first: from, last: to - 1 };
}

function lowerConnection(cursor: Cursor, element: readonly ShapeNode[], base: number): Connection {
  const first = base + element[0].first;
  const last = base + element[element.length - 1].last;
  if (cursor.at(first) === '.*') return { first, last };
  if (cursor.at(first) !== '.' || cursor.at(first + 1) !== NAME) {
    return { value: lowerNodes(cursor, element, base), first, last };
  }
  const name = cursor.nameAt(first + 1);
  if (last === first + 1) return { name, value: name, first, last };
  const inside = (element.length === 1 ? element[0].children : element).slice(3, -1);
  return {
    name,
    value: inside.length > 0 ? lowerNodes(cursor, inside, base) : undefined,
    first,
    last,
  };
}
