import * as l10n from '@vscode/l10n';
import type { Assignment, BinaryOperator, Expression, Item, Statement } from '../ast';
import { words } from '../tokens/vocabulary';
import type { Cursor, Stretch } from './cursor';
import { lowerExpression, lowerNodes, parseExpression } from './expressions';
import { skipStrength } from './instances';
import { one } from './numbers';
import { inModule, parsePhrase } from './phrases';
import { skipDelay } from './skipping';

const CONTINUOUS = inModule('assign');
const TARGET = inModule('initial', '= 1;');
const STATEMENT = inModule('initial');
const assignmentOperators = words('= <= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= ++ --');

/** `assign` and `defparam`. */
export function readContinuous(cursor: Cursor, kind: 'assign' | 'defparam', items: Item[]): void {
  const keyword = cursor.position++;
  skipStrength(cursor);
  skipDelay(cursor);
  for (const [index, part] of cursor.split(cursor.readToSemicolon()).entries()) {
    const nodes = parsePhrase(cursor, CONTINUOUS, part);
    const equals = nodes.findIndex(({ type }) => type === '=');
    const target = lowerNodes(cursor, nodes.slice(0, equals), part.from);
    const value = lowerNodes(cursor, nodes.slice(equals + 1), part.from);
    items.push({
      kind,
      target,
      value,
      first: index === 0 ? keyword : part.from,
      last: part.to - 1,
    });
  }
}

/** An assignment or a call, without its `;`. */
export function parseSimpleStatement(cursor: Cursor, stretch: Stretch): Statement {
  const { from, to } = stretch;
  let at = from;
  while (at < to && !assignmentOperators.has(cursor.at(at))) at = cursor.after(at);
  if (at < to) return parseAssignment(cursor, stretch, at);
  const span = { first: from, last: to - 1 };
  const nodes = parsePhrase(cursor, STATEMENT, stretch);
  const call = nodes.length === 1 ? lowerExpression(cursor, nodes[0], from) : undefined;
  if (call?.kind === 'call') return call;
  if (call?.kind === 'name') return { kind: 'call', name: call.name, args: [], ...span };
  return cursor.unsupported(l10n.t('this kind of statement'), span);
}

export function parseAssignments(cursor: Cursor, list: Stretch): Assignment[] {
  if (list.from === list.to) return [];
  return cursor.split(list).map((part) => {
    const statement = parseSimpleStatement(cursor, part);
    if (statement.kind !== 'assignment') throw cursor.missing('=', part.to);
    return statement;
  });
}

function parseAssignment(cursor: Cursor, { from, to }: Stretch, at: number): Assignment {
  const written = cursor.at(at);
  const span = { first: from, last: to - 1 };
  const counts = written === '++' || written === '--';
  const place = counts && at === from ? { from: at + 1, to } : { from, to: at };
  if (counts && at !== from && at !== to - 1) throw cursor.missing(';', at + 1);
  const target = lowerNodes(cursor, parsePhrase(cursor, TARGET, place), place.from);
  const right = counts ? one(at) : parseValue(cursor, at + 1, to);
  const operator = written.slice(0, -1) as BinaryOperator;
  const isPlain = written === '=' || written === '<=';
  const value: Expression = isPlain
    ? right
    : { kind: 'binary', operator, at, left: target, right, ...span };
  return { kind: 'assignment', target, value, nonBlocking: written === '<=', ...span };
}

function parseValue(cursor: Cursor, from: number, to: number): Expression {
  if (cursor.at(from) === '@' || cursor.at(from) === 'repeat') {
    return cursor.unsupported(l10n.t('an event control inside an assignment'), {
      first: from,
      last: to - 1,
    });
  }
  const start = cursor.at(from) === '#' ? cursor.after(from + 1) : from;
  return parseExpression(cursor, { from: start, to });
}
