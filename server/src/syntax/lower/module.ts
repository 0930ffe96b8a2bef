import * as l10n from '@vscode/l10n';
import type { Item, ModuleAst, Name } from '../ast';
import { NAME } from '../tokens/vocabulary';
import type { Cursor, Stretch } from './cursor';
import { IMPLICIT, parseInheriting } from './declarations';
import { readItem } from './items';
import { inModule, parsePhrase } from './phrases';

const PORT = { before: 'module m(', after: '); endmodule' };
const PARAMETER = { before: 'module m #(', after: '= 1); endmodule' };
const PACKAGE_IMPORT = inModule('');

/** Lowers the tokens from `module` to `endmodule`; undefined where there is not even a name. */
export function readModule(
  cursor: Cursor,
): Omit<ModuleAst, 'implicitNets' | 'damaged'> | undefined {
  const primitive = cursor.peek() === 'primitive';
  cursor.position++;
  if (!cursor.accept('automatic')) cursor.accept('static');
  if (cursor.peek() !== NAME) {
    cursor.record(
      cursor.fault(cursor.position, l10n.t("a name must follow '{0}'", cursor.texts[0])),
    );
    return undefined;
  }
  const name = cursor.readName();
  const items: Item[] = [];
  const ports: Name[] = [];
  cursor.attempt(() => readHeader(cursor, items, ports));
  const parametersAreLocal = items.some(({ kind }) => kind === 'parameter');
  const closer = primitive ? 'endprimitive' : 'endmodule';
  const readNext = (): void => readItem(cursor, items, parametersAreLocal);
  while (cursor.peek() !== closer && cursor.peek() !== '') cursor.attempt(readNext);
  if (
    !cursor.kinds.some(
      (_, token) => token >= cursor.kinds.length - 3 && cursor.at(token) === closer,
    )
  ) {
    const { diagnostic } = cursor.unclosed(0, closer);
    if (diagnostic && cursor.at(cursor.kinds.length - 1) !== '\\')
      cursor.diagnostics.push(diagnostic);
    cursor.damaged = true;
  }
  return { name, primitive, ports, items, first: 0, last: cursor.kinds.length - 1 };
}

function readHeader(cursor: Cursor, items: Item[], ports: Name[]): void {
  while (cursor.peek() === 'import') {
    const first = cursor.position;
    parsePhrase(cursor, PACKAGE_IMPORT, cursor.readToSemicolon());
    items.push(cursor.unsupported(l10n.t('packages'), cursor.since(first)));
  }
  const readList = (read: (list: Stretch) => void): void => {
    const open = cursor.position;
    if (cursor.partners[open] < 0) {
      const end = cursor.kinds.findIndex((_, token) => token > open && cursor.at(token) === ';');
      cursor.position = end < 0 ? open : end + 1;
      cursor.after(open);
    }
    const list = cursor.readParentheses();
    cursor.attempt(() => read(list));
    cursor.position = list.to + 1;
  };
  if (cursor.accept('#')) {
    readList((list) => {
      const parameters = parseInheriting(cursor, PARAMETER, list, (written, previous) => ({
        role: written?.role ?? previous?.role ?? 'parameter',
        type: written?.type ?? IMPLICIT,
      }));
      for (const parameter of parameters) items.push(parameter);
    });
  }
  if (cursor.peek() === '(') readList((list) => lowerPorts(cursor, list, items, ports));
  if (!cursor.accept(';')) throw cursor.missing(';', cursor.position, cursor.position);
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
