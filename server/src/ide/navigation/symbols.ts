import type { Span } from '../../common/place';
import type { SourceSet } from '../../project/sources/source-set';
import type { Dimension } from '../../syntax/ast';
import type { ParsedModule } from '../../syntax/parsed';
import type { NamedPlace, OutlineEntry } from './results';
import { scopesOf, type Declared, type Scope } from './scopes';
import { markAt } from './tokens';
import { WrittenFiles } from './written-file';

const MOST_SYMBOLS = 200;
const LONGEST_DETAIL = 60;
const DECLARES = /^(?:(?:macro)?module|primitive|automatic|static|`define)$/;

/** Such as `input [W-1:0]`, `= 8`, or an instance's module. */
export function detailOf(sources: SourceSet, module: ParsedModule, { node }: Declared): string {
  const written = (span: Span): string => {
    const { file, start, end } = module.locate(span);
    const text = sources.text(file)?.slice(start, end).replace(/\s+/g, ' ') ?? '';
    return text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text;
  };
  const range = ({ left, right }: Dimension): string =>
    `[${written(left)}${right ? `:${written(right)}` : ''}]`;
  switch (node.kind) {
    case 'declaration':
      return [node.direction, node.type.signed && 'signed', node.type.packed.map(range).join('')]
        .filter(Boolean)
        .join(' ');
    case 'parameter':
      return node.value ? `= ${written(node.value)}` : '';
    case 'instance':
      return node.module.name;
    case 'gate':
      return node.gate.name;
    default:
      return '';
  }
}

/** With those of the unnamed blocks inside it. */
function declaredIn(scope: Scope): Declared[] {
  const scopes = new Set([scope]);
  for (const { declared, children } of scopes) {
    const named = new Set(declared.map(({ inside }) => inside));
    for (const child of children) if (!named.has(child)) scopes.add(child);
  }
  return [...scopes]
    .flatMap(({ declared, names }) =>
      declared.filter((each) => each.inside ?? names.get(each.name.name) === each),
    )
    .sort((a, b) => a.name.first - b.name.first);
}

function outlineOfModule(sources: SourceSet, module: ParsedModule): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  const pending: { scope: Scope; into: OutlineEntry[] }[] = [];
  const add = (
    into: OutlineEntry[],
    { name, kind, inside }: Omit<Declared, 'node'>,
    span: Span,
    detail?: string,
  ): void => {
    const [at, all] = [module.locate(name), module.locate(span)];
    if (at.file !== module.file || module.tokenAt(at.file, at.start) === undefined) return;
    const holdsName = all.file === at.file && all.start <= at.start && at.end <= all.end;
    const [place, whole] = [sources.place(at), sources.place(holdsName ? all : at)];
    const children: OutlineEntry[] = [];
    into.push({ name: name.name, kind, detail, place, whole, children });
    if (inside) pending.push({ scope: inside, into: children });
  };
  const { ast } = module;
  add(top, { name: ast.name, kind: 'module', inside: scopesOf(ast).root }, ast);
  for (const { scope, into } of pending)
    for (const declared of declaredIn(scope))
      add(into, declared, declared.node, detailOf(sources, module, declared));
  return top;
}

export function outlineOf(sources: SourceSet, file: string): OutlineEntry[] {
  return sources.parsed(file).modules.flatMap((module) => outlineOfModule(sources, module));
}

/** Lower is better: the name itself, its start, a part of it, then its letters in order. */
function rankOf(name: string, query: string): number | undefined {
  if (name.includes(query)) return name === query ? 0 : name.startsWith(query) ? 1 : 2;
  let at = 0;
  for (const letter of query) if ((at = name.indexOf(letter, at) + 1) === 0) return undefined;
  return 3;
}

/** Modules and macros, from the index. Only the files of the best matches are read. */
export function searchSymbols(sources: SourceSet, query: string): NamedPlace[] {
  const wanted = query.toLowerCase().replace(/^[\\`]|\s/g, '');
  const files = new WrittenFiles(sources);
  return [...new Set(sources.filesAround())]
    .flatMap((path) => {
      const { modules, macros } = sources.summary(path);
      return [...new Set([...modules, ...macros])].flatMap((name) => {
        const rank = rankOf(name.toLowerCase(), wanted);
        return rank === undefined ? [] : [{ name, path, rank }];
      });
    })
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_SYMBOLS)
    .flatMap(({ name, path }) => {
      const file = files.of(path);
      const keyword = (index: number): string => markAt(file.tokens, index - 1) ?? '';
      return file
        .spelling(name)
        .filter((index) => DECLARES.test(keyword(index)))
        .map((index) => ({
          name,
          kind: keyword(index) === '`define' ? 'macro' : 'module',
          place: sources.place(file.rangeOf(index)),
        }));
    });
}
