import { spellings } from '../tokens/vocabulary';

export const openers: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ["'{", '}'],
  ['{', '}'],
]);
export const closers: ReadonlyMap<string, string> = new Map(
  [...openers].map(([opener, closer]) => [closer, opener]),
);

const closerOf = spellings.map((spelling) => spellings.indexOf(openers.get(spelling) ?? ''));
const closes = spellings.map((spelling) => closers.has(spelling));
const SEMICOLON = spellings.indexOf(';');
const holdsSemicolons = spellings.map((spelling) =>
  ['for', 'struct', 'union', 'packed', 'signed', 'unsigned', 'with'].includes(spelling),
);

/** A `;` ends every open bracket but a loop's or a struct's, so a slip costs only its own item. */
export function matchBrackets(kinds: Int32Array): Int32Array {
  const partners = new Int32Array(kinds.length);
  const open: number[] = [];
  for (let token = 0; token < kinds.length; token++) {
    const kind = kinds[token];
    if (closerOf[kind] > 0) {
      partners[token] = -1;
      open.push(token);
    } else if (closes[kind]) {
      const opener = open.pop();
      const matches = opener !== undefined && closerOf[kinds[opener]] === kind;
      partners[token] = matches ? opener : -1;
      if (matches) partners[opener] = token;
    } else if (kind === SEMICOLON) {
      while (open.length > 0 && !holdsSemicolons[kinds[open[open.length - 1] - 1]]) open.pop();
    }
  }
  return partners;
}
