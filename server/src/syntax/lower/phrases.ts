import { diagnoseLimit } from '../../common/limit-fault';
import type { Surround, ShapeNode, ShapeTree, Lexeme } from '../shapes';
import { Kind, NAME, spellings, unaryOperators, words } from '../tokens/vocabulary';
import { Fault, type Cursor, type Stretch } from './cursor';

/** Only a module with an old-style header takes every kind of item. */
export function inModule(before: string, after = ';'): Surround {
  return { before: `module m(p); ${before}`, after: `${after} endmodule` };
}

/** Lists in brackets that are longer than this are parsed an element at a time. */
const LONG_LIST_TOKENS = 40;
/** Of a shape's tree, and of the expression that is made from it. */
const BYTES_PER_LEXEME = 300;
const LIST_TAIL = 'list tail';
const operandEnds = new Set([NAME, ...words(`1 1.0 "" $a $ ) ] }`)]);
const COMMA = spellings.indexOf(',');

/** Parses a stretch by its shape. The nodes count their tokens from `stretch.from`. */
export function parsePhrase(
  cursor: Cursor,
  setting: Surround,
  stretch: Stretch,
): readonly ShapeNode[] {
  if (stretch.from >= stretch.to) throw cursor.unexpected(stretch.from);
  const tree = treeOf(cursor, setting, stretch);
  if (typeof tree === 'number') throw explain(cursor, setting, stretch, stretch.from + tree);
  return tree;
}

/** A leaf that stands for the rest of a long list, which is still to be parsed. */
export function isListTail({ type }: ShapeNode): boolean {
  return type === LIST_TAIL;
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

function treeOf(cursor: Cursor, setting: Surround, { from, to }: Stretch): ShapeTree {
  const { kinds, shapes } = cursor;
  const known = shapes.cached(setting, kinds, from, to);
  if (known !== undefined) return known;
  const shape = kinds.slice(from, to);
  if (shape.includes(Kind.invalid)) throw new Fault(undefined);
  const lexemes = wordsOf(cursor, from, to);
  if (lexemes.length > cursor.limits.expressionTokens)
    throw new Fault(diagnoseLimit('expressionTokens', cursor.limits, { first: from, last: from }));
  cursor.watchHeap(from, lexemes.length * BYTES_PER_LEXEME);
  return shapes.parse(setting, shape, lexemes);
}

function wordsOf(cursor: Cursor, from: number, to: number): Lexeme[] {
  const tails = listTails(cursor, from, to);
  const found: Lexeme[] = [];
  for (let token = from; token < to; token++) {
    cursor.watchHeap(token);
    const first = token - from;
    const text = cursor.at(token);
    const tail = tails.get(token);
    if (tail !== undefined) {
      token = tail;
      found.push({
        type: LIST_TAIL,
        text: text.startsWith('.') ? '.a()' : NAME,
        first,
        last: tail - from,
      });
      continue;
    }
    // The grammar refuses `~~a`, which tools accept, so a run of unary operators is one word.
    if (unaryOperators.has(text) && (first === 0 || !operandEnds.has(cursor.at(token - 1)))) {
      while (token + 1 < to && unaryOperators.has(cursor.at(token + 1))) token++;
    }
    found.push({ type: text, text, first, last: token - from });
  }
  return found;
}

/** For each long list, the first and last token of all that follows its first element. */
function listTails(cursor: Cursor, from: number, to: number): Map<number, number> {
  const tails = new Map<number, number>();
  for (let token = from; token < to; token++) {
    const tail = tails.get(token);
    if (tail !== undefined) token = tail;
    const close = cursor.partners[token];
    // The grammar also refuses a list whose first position is empty.
    if (close > token && cursor.kinds[token + 1] === COMMA && cursor.at(token) === '(') {
      tails.set(token + 1, close - 1);
    } else if (close - token > LONG_LIST_TOKENS && cursor.at(token) !== '[') {
      const comma = cursor.find(',', token + 1, close);
      const hasKeys = cursor.at(token) === "'{" && cursor.find(':', token + 1, comma) < comma;
      const isPlain = !hasKeys && cursor.find(';', token + 1, close) === close;
      if (isPlain && comma + 1 < close) tails.set(comma + 1, close - 1);
    }
  }
  return tails;
}

/** A phrase that was complete at the end of a line lacks only its separator. */
function explain(cursor: Cursor, setting: Surround, { from, to }: Stretch, stuck: number): Fault {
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
