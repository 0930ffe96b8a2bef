// Takes items out of a module's text, and leaves their comments and neighbours as they are.
import type { Span } from '../../common/place';
import type { TextEdit } from '../../project/edits';
import type { Item } from '../../syntax/ast';
import type { ModuleText } from './module-text';

/** The first of a list, such as `wire a` in `wire a, b;`, has the words that all share before this token. */
function ownStart(item: Item): number {
  switch (item.kind) {
    case 'declaration':
      return item.name.first;
    case 'assign':
      return item.target.first;
    case 'gate':
      return item.name?.first ?? item.terminals[0].first - 1;
    case 'instance':
      return item.name?.first ?? item.first;
    default:
      return item.first;
  }
}

function listAround(text: ModuleText, item: Item): Item[] {
  const { items } = text;
  const joinsNext = (at: number): boolean =>
    at >= 0 &&
    items.at(at + 1)?.first === items[at].last + 2 &&
    text.token(items[at].last + 1) === ',';
  let from = items.indexOf(item);
  let to = from;
  while (joinsNext(from - 1)) from--;
  while (joinsNext(to)) to++;
  return items.slice(from, to + 1);
}

function spansToDelete(list: readonly Item[], gone: ReadonlySet<Item>): Span[] {
  const end = list[list.length - 1].last;
  const firstKept = list.findIndex((item) => !gone.has(item));
  if (firstKept < 0) return [{ first: list[0].first, last: end + 1 }];
  const leading = { first: ownStart(list[0]), last: list[firstKept].first - 1 };
  return [
    ...(firstKept > 0 ? [leading] : []),
    ...list
      .slice(firstKept)
      .filter((item) => gone.has(item))
      .map(({ first, last }) => ({ first: first - 1, last })),
  ];
}

function deletion(text: ModuleText, span: Span): TextEdit {
  const { fileText } = text;
  const range = text.range(span);
  const comments = text.commentsIn(span).join('').trimStart();
  if (comments !== '') return { ...range, text: comments };
  const lineStart = fileText.lastIndexOf('\n', range.start) + 1;
  const [after, lineEnd] = /^[ \t]*(\r?\n)?/.exec(fileText.slice(range.end, range.end + 256)) ?? [
    '',
  ];
  if (lineEnd && fileText.slice(lineStart, range.start).trim() === '')
    return { ...range, start: lineStart, end: range.end + after.length, text: '' };
  // The space after a name may be what closes it.
  const takesSpace = !lineEnd && text.token(span.first) !== ',';
  return { ...range, end: range.end + (takesSpace ? after.length : 0), text: '' };
}

/** Undefined where an item cannot go on its own: a macro has a part in it, or it is a loop's whole body. */
export function deleteItems(text: ModuleText, gone: ReadonlySet<Item>): TextEdit[] | undefined {
  const lists = new Map([...gone].map((item) => listAround(text, item)).map((x) => [x[0], x]));
  const edits: TextEdit[] = [];
  for (const list of lists.values()) {
    const whole = { first: list[0].first, last: list[list.length - 1].last + 1 };
    const isBareBody = text.items.some(
      (item) => item.kind === 'generate-block' && item.first === whole.first,
    );
    const hasAttribute = /^\*?\)$/.test(text.token(whole.first - 1));
    if (isBareBody || hasAttribute || !text.isLiteral(whole) || text.token(whole.last) !== ';')
      return undefined;
    edits.push(...spansToDelete(list, gone).map((span) => deletion(text, span)));
  }
  return edits;
}
