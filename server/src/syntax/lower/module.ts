import * as l10n from '@vscode/l10n';
import type { Item, ModuleAst, Name } from '../ast';
import { directions, Kind, NAME } from '../tokens/vocabulary';
import { Fault, type Cursor, type Stretch } from './cursor';
import { IMPLICIT, parseInheriting, readLifetime } from './declarations';
import { readItem } from './items';
import { parsePhrase } from './phrases';

const PORT = { before: 'module m(', after: '); endmodule' };
const PARAMETER = { before: 'module m #(', after: '= 1); endmodule' };

/** Lowers the module at `first`, after its outside declarations; undefined where it has no name. */
export function readModule(
  cursor: Cursor,
  first: number,
): Omit<ModuleAst, 'implicitNets' | 'damaged'> | undefined {
  const outside: Item[] = [];
  const readOutside = (): void => readItem(cursor, outside, true);
  cursor.whileRoom(outside, () => {
    while (cursor.position < first) cursor.attempt(readOutside);
  });
  cursor.position = first + 1;
  const lifetime = readLifetime(cursor);
  if (cursor.peek() !== NAME) {
    cursor.record(
      cursor.fault(cursor.position, l10n.t("a name must follow '{0}'", cursor.at(first))),
    );
    return undefined;
  }
  const name = cursor.readName();
  const own: Item[] = [];
  const ports: Name[] = [];
  const primitive = cursor.at(first) === 'primitive';
  const closer = primitive ? 'endprimitive' : 'endmodule';
  cursor.whileRoom(own, () => {
    cursor.attempt(() => readHeader(cursor, own, ports));
    const parametersAreLocal = own.some(({ kind }) => kind === 'parameter');
    const readNext = (): void => readItem(cursor, own, parametersAreLocal);
    while (cursor.peek() !== closer && cursor.peek() !== '') cursor.attempt(readNext);
  });
  const last = cursor.kinds.length - 1;
  if (cursor.at(last) !== closer && cursor.at(last - 2) !== closer) {
    // An unclosed comment swallows the end, and has been reported.
    const { diagnostic } = cursor.unclosed(first, closer);
    if (diagnostic && cursor.kinds[last] !== Kind.invalid) cursor.diagnostics.push(diagnostic);
    cursor.damaged = true;
  }
  return {
    name,
    primitive,
    lifetime,
    ports,
    items: withOutside(cursor, outside, own),
    first,
    last,
  };
}

/** Both go into one scope, where the module's own names win. */
function withOutside(cursor: Cursor, outside: readonly Item[], own: Item[]): Item[] {
  if (outside.length === 0) return own;
  const nameOf = (item: Item): string | undefined => ('name' in item ? item.name?.name : undefined);
  const ownNames = new Set(own.flatMap((item) => nameOf(item) ?? []));
  const hidden = new Set(
    outside.flatMap((item) => nameOf(item) ?? []).filter((name) => ownNames.has(name)),
  );
  const visible = outside.filter((item) => !hidden.has(nameOf(item) ?? ''));
  const checked = visible.map((item) => {
    const needsHidden = cursor.texts
      .slice(item.first, item.last + 1)
      .some((text) => hidden.has(text));
    return needsHidden
      ? cursor.unsupported(l10n.t('an outer declaration that uses a hidden name'), item)
      : item;
  });
  return checked.concat(own);
}

function readHeader(cursor: Cursor, items: Item[], ports: Name[]): void {
  while (cursor.peek() === 'import') {
    const first = cursor.position;
    cursor.readToSemicolon();
    items.push(cursor.unsupported(l10n.t('packages'), cursor.since(first)));
  }
  if (cursor.accept('#')) {
    const parameters = parseInheriting(
      cursor,
      PARAMETER,
      readList(cursor),
      (written, previous) => ({
        role: written?.role ?? previous?.role ?? 'parameter',
        type: written?.type ?? IMPLICIT,
      }),
    );
    for (const parameter of parameters) items.push(parameter);
  }
  if (cursor.peek() === '(') {
    const list = readList(cursor);
    cursor.tolerate(() => lowerPorts(cursor, list, items, ports));
  }
  if (!cursor.accept(';')) throw cursor.missing(';', cursor.position, cursor.position);
}

/** A list in the header. One that is not closed is passed over, up to the module's body. */
function readList(cursor: Cursor): Stretch {
  const open = cursor.position;
  if (cursor.peek() !== '(' || cursor.partners[open] > 0) return cursor.readParentheses();
  let semicolon: number | undefined;
  for (let token = open; token < cursor.kinds.length; token++) {
    if (cursor.at(token) !== ';') continue;
    if (semicolon !== undefined && cursor.at(token - 1) === ')' && cursor.partners[token - 1] < 0) {
      throw cursor.fault(
        semicolon,
        l10n.t("this list is separated by ',' and not by ';'"),
        token + 1,
      );
    }
    semicolon ??= token;
    if (![')', 'parameter', ...directions].includes(cursor.at(token + 1))) break;
  }
  throw new Fault(cursor.unbalanced(open).diagnostic, (semicolon ?? open) + 1);
}

function lowerPorts(cursor: Cursor, list: Stretch, items: Item[], ports: Name[]): void {
  if (list.from === list.to) return;
  if (isOldStyle(cursor, list)) return lowerPortNames(cursor, list, items, ports);
  const declarations = parseInheriting(cursor, PORT, list, (written, previous) => ({
    type: IMPLICIT,
    ...written,
    direction: written?.direction ?? previous?.direction ?? 'inout',
  }));
  for (const port of declarations) {
    if (port.kind !== 'declaration') continue;
    ports.push(port.name);
    const isInterface =
      cursor.at(port.first) === NAME && port.direction === 'inout' && port.name.first > port.first;
    items.push(isInterface ? cursor.unsupported(l10n.t('interfaces'), port) : port);
  }
}

function isOldStyle(cursor: Cursor, { from, to }: Stretch): boolean {
  if (cursor.at(from) !== NAME) return ['.', '{', ','].includes(cursor.at(from));
  const end = cursor.find(',', from, to);
  const declaresBelow = (): boolean =>
    cursor.kinds.some((_, token) => token > to && cursor.at(token) === 'input');
  return (
    end === from + 1 ||
    cursor.at(from + 1) === '[' ||
    (cursor.at(from + 1) === NAME && declaresBelow())
  );
}

function lowerPortNames(cursor: Cursor, list: Stretch, items: Item[], ports: Name[]): void {
  for (const part of cursor.split(list)) {
    const { from, to } = part;
    if (to === from + 1 && cursor.at(from) === NAME) ports.push(cursor.nameAt(from));
    // An empty port is valid, and tools accept a comma at the end.
    else if (from === to && to === list.to) continue;
    else {
      if (cursor.at(from) === NAME && cursor.at(from + 1) === NAME)
        throw cursor.missing(',', from + 1);
      if (![NAME, '.', '{', ','].includes(cursor.at(from))) throw cursor.unexpected(from);
      if (from < to) parsePhrase(cursor, PORT, part);
      items.push(
        cursor.unsupported(l10n.t('ports that are expressions'), {
          first: from,
          last: Math.max(from, to - 1),
        }),
      );
    }
  }
}
