import type { CaseArm, Expression } from '../ast';
import { blockEnds, type Cursor, type Stretch } from './cursor';
import { parseExpression } from './expressions';

/* The forms that statements and generate constructs share. */

export function readCondition(cursor: Cursor): Expression {
  return parseExpression(cursor, cursor.readParentheses());
}

/**
 * Reads the part of a construct that comes before its body. If that is faulty the body is read all
 * the same, so that its `end` and `else` do not turn into errors of their own.
 */
export function readHeading<Heading>(cursor: Cursor, read: () => Heading): Heading | undefined {
  let heading: Heading | undefined;
  const start = cursor.position;
  cursor.attempt(() => {
    heading = read();
  });
  if (heading === undefined && cursor.partners[start] > start)
    cursor.position = cursor.after(start);
  return heading;
}

export function readIf<Body>(
  cursor: Cursor,
  readBody: () => Body,
): { arms: { condition: Expression; body: Body }[]; otherwise?: Body } {
  const arms = [];
  while (cursor.accept('if')) {
    const condition = readHeading(cursor, () => readCondition(cursor));
    const body = readBody();
    if (condition) arms.push({ condition, body });
    if (!cursor.accept('else')) return { arms };
  }
  return { arms, otherwise: readBody() };
}

export function readCase<Body>(
  cursor: Cursor,
  readBody: () => Body,
): { selector: Expression; arms: CaseArm<Body>[] } | undefined {
  const keyword = cursor.position++;
  const selector = readHeading(cursor, () => readCondition(cursor));
  const arms: CaseArm<Body>[] = [];
  const isInside = cursor.accept('inside');
  readUntil(cursor, keyword, 'endcase', () => {
    const labels = readLabels(cursor, isInside);
    arms.push({ labels, body: readBody() });
  });
  return selector && !isInside ? { selector, arms } : undefined;
}

function readLabels(cursor: Cursor, skipped: boolean): Expression[] {
  if (cursor.accept('default')) {
    cursor.accept(':');
    return [];
  }
  const from = cursor.position;
  let to = from;
  for (let conditionals = 0; cursor.at(to) !== ':' || conditionals-- > 0; to = cursor.after(to)) {
    const token = cursor.at(to);
    if (token === '?') conditionals++;
    else if (['', ';', '=', 'begin'].includes(token) || blockEnds.has(token)) {
      throw to === from ? cursor.unexpected(to) : cursor.missing(':', cursor.after(from));
    }
  }
  cursor.position = to + 1;
  return skipped ? [] : cursor.split({ from, to }).map((label) => parseExpression(cursor, label));
}

/** The three parts between the parentheses of a `for`. */
export function readLoopHeader(cursor: Cursor): Stretch[] {
  const header = cursor.readParentheses();
  const parts = cursor.split(header, ';');
  if (parts.length < 3) throw cursor.missing(';', header.to);
  if (parts.length > 3) throw cursor.unexpected(parts[2].to);
  return parts;
}

/** Reads elements up to `closer`, which belongs to the keyword at `opener`. */
export function readUntil(
  cursor: Cursor,
  opener: number,
  closer: string,
  readElement: () => void,
  isOutside: (spelling: string) => boolean = () => false,
): void {
  while (!cursor.accept(closer)) {
    const next = cursor.peek();
    const isStrayEnd = next === 'end' && closer !== 'endcase';
    if (next === '' || isOutside(next) || (blockEnds.has(next) && !isStrayEnd)) {
      return cursor.record(cursor.unclosed(opener, closer));
    }
    cursor.attempt(readElement);
  }
}
