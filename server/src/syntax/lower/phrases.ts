import type { Setting, ShapeNode, ShapeTree, Word } from '../shapes';
import { Kind, NAME, spellings } from '../tokens/vocabulary';
import { Fault, type Cursor, type Stretch } from './cursor';

/** Only a module with an old-style header takes every kind of item. */
export function inModule(before: string, after = ';'): Setting {
  return { before: `module m(p); ${before}`, after: `${after} endmodule` };
}

/** Lists in brackets that are longer than this are parsed an element at a time. */
const LONG_LIST_TOKENS = 40;
const COMMA = spellings.indexOf(',');

/** Parses a stretch by its shape. The nodes count their tokens from `stretch.from`. */
export function parsePhrase(
  cursor: Cursor,
  setting: Setting,
  stretch: Stretch,
): readonly ShapeNode[] {
  if (stretch.from >= stretch.to) throw cursor.unexpected(stretch.from);
  const tree = treeOf(cursor, setting, stretch);
  if (typeof tree === 'number') throw explain(cursor, setting, stretch, stretch.from + tree);
  return tree;
}

/** A leaf that stands for the rest of a long list, which is still to be parsed. */
export function isListTail({ first, last, children }: ShapeNode): boolean {
  return last > first && children.length === 0;
}

/** Cuts nodes at their commas. */
export function splitNodes(nodes: readonly ShapeNode[], from: number, to: number): ShapeNode[][] {
  const elements: ShapeNode[][] = [[]];
  for (let index = from; index < to; index++) {
    if (nodes[index].type === ',') elements.push([]);
    else elements[elements.length - 1].push(nodes[index]);
  }
  return elements;
}

function treeOf(cursor: Cursor, setting: Setting, { from, to }: Stretch): ShapeTree {
  const { kinds, shapes } = cursor;
  const tails = to - from > LONG_LIST_TOKENS ? listTails(cursor, from, to) : undefined;
  let key = '';
  for (let token = from; token < to; token++) {
    if (kinds[token] === Kind.invalid) throw new Fault(undefined);
    key += String.fromCharCode(kinds[token]);
    const last = tails?.get(token);
    if (last === undefined) continue;
    key += `…${last - token}…`;
    token = last;
  }
  return (
    shapes.cached(setting, key) ?? shapes.parse(setting, key, wordsOf(cursor, from, to, tails))
  );
}

function wordsOf(cursor: Cursor, from: number, to: number, tails?: Map<number, number>): Word[] {
  const words: Word[] = [];
  for (let token = from; token < to; token++) {
    const last = tails?.get(token) ?? token;
    const spelling = cursor.at(token);
    const text = last === token ? spelling : spelling.startsWith('.') ? `.${NAME}` : NAME;
    words.push({ text, first: token - from, last: last - from });
    token = last;
  }
  return words;
}

/** For each long list, the first and last token of all that follows its first element. */
function listTails(cursor: Cursor, from: number, to: number): Map<number, number> {
  const tails = new Map<number, number>();
  for (let token = from; token < to; token++) {
    const tail = tails.get(token);
    if (tail !== undefined) token = tail;
    const close = cursor.partners[token];
    if (close - token <= LONG_LIST_TOKENS) continue;
    let comma = token + 1;
    while (comma < close && cursor.kinds[comma] !== COMMA) comma = cursor.after(comma);
    const isPlain =
      cursor.find(';', token + 1, close) === close && cursor.find(':', token + 1, comma) === comma;
    if (close - comma > 2 && isPlain) tails.set(comma + 1, close - 1);
  }
  return tails;
}

/** A phrase that was complete at the end of a line lacks only its separator. */
function explain(cursor: Cursor, setting: Setting, { from, to }: Stretch, stuck: number): Fault {
  let lineStart: number | undefined;
  for (let token = cursor.after(from); token <= stuck && token < to; token = cursor.after(token)) {
    if (cursor.startsLine(token)) lineStart = token;
  }
  if (
    lineStart !== undefined &&
    typeof treeOf(cursor, setting, { from, to: lineStart }) !== 'number'
  ) {
    let end = to;
    while (![';', ')', '}', ''].includes(cursor.at(end))) end = cursor.after(end);
    if (cursor.at(end) === ';') return cursor.missing(';', lineStart, lineStart);
    return cursor.missing(',', lineStart);
  }
  const lacksComma = cursor.at(stuck) === '.' && cursor.at(stuck - 1) === ')';
  return lacksComma ? cursor.missing(',', stuck) : cursor.unexpected(stuck);
}
