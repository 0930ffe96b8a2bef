import type { SourceRange } from '../../common/place';
import type { SourceSet } from '../../project/sources/source-set';
import { Kind } from '../../syntax/tokens/vocabulary';
import { NameBinder, type Referent } from './binder';
import type { NameInBrief } from './results';
import { detailOf } from './symbols';
import { markAt, mayBeName } from './tokens';
import type { WrittenFile, WrittenFiles } from './written-file';

const keyOf = ({ file, start }: SourceRange): string => `${start} ${file}`;

function distinct(ranges: readonly SourceRange[]): SourceRange[] {
  return [...new Map(ranges.map((range) => [keyOf(range), range])).values()];
}

function targetsAt(
  files: WrittenFiles,
  binder: NameBinder,
  path: string,
  offset: number,
): Referent[] {
  const file = files.of(path);
  const index = file.tokens.findLastIndex(
    (token) =>
      token.start <= offset &&
      offset <= token.end &&
      (mayBeName(token) || token.kind === Kind.directive || token.kind === Kind.string),
  );
  return index < 0 ? [] : binder.targetsOf(file, index);
}

export function definitionsAt(files: WrittenFiles, path: string, offset: number): SourceRange[] {
  return distinct(targetsAt(files, new NameBinder(files), path, offset).map(({ range }) => range));
}

export function declarationAt(
  files: WrittenFiles,
  path: string,
  offset: number,
): NameInBrief | undefined {
  const { name, module, declared } =
    targetsAt(files, new NameBinder(files), path, offset).at(0) ?? {};
  if (name === undefined || !module) return undefined;
  return { name, detail: declared ? detailOf(files.sources, module, declared) : '' };
}

function withIncludes(files: WrittenFiles, paths: Iterable<string>): Set<string> {
  return new Set([...paths].flatMap((path) => [...files.withIncludes(path)]));
}

/** From the index alone. A hierarchical name may reach down from any module above. */
function filesAbove(sources: SourceSet, homes: readonly string[]): Set<string> {
  const above = new Set(homes);
  for (const file of above)
    for (const name of sources.summary(file).modules)
      for (const user of sources.filesInstantiating(name, file))
        // Generated netlists each bring their own `fa`, and a file's own module comes first.
        if (!sources.summary(user).modules.includes(name)) above.add(user);
  return above;
}

/** The tokens that are worth binding, which means parsing their file. */
function* candidates(files: WrittenFiles, target: Referent): Generator<[WrittenFile, number]> {
  const { sources } = files;
  const { name, range, module, declared } = target;
  const homes = [range.file, module?.file ?? range.file, ...sources.filesIncluding(range.file)];
  const near = withIncludes(files, homes);
  const isModule = module?.ast.name.name === name && !declared;
  const far = declared || isModule ? withIncludes(files, filesAbove(sources, homes)) : [];
  for (const path of new Set([...near, ...far])) {
    if (!sources.text(path)?.includes(name)) continue;
    const file = files.of(path);
    for (const index of file.spelling(name))
      if (isModule || near.has(path) || markAt(file.tokens, index - 1) === '.') yield [file, index];
  }
}

export function referencesAt(
  files: WrittenFiles,
  path: string,
  offset: number,
  withDeclaration: boolean,
): SourceRange[] {
  const binder = new NameBinder(files);
  const targets = targetsAt(files, binder, path, offset);
  const byDeclaration = new Map(targets.map((target) => [keyOf(target.range), target]));
  const isDeclaration = (range: SourceRange): boolean => byDeclaration.has(keyOf(range));
  const found = [...byDeclaration.values()]
    .flatMap((target) => [...candidates(files, target)])
    .filter(([file, at]) => binder.targetsOf(file, at).some(({ range }) => isDeclaration(range)))
    .map(([file, at]) => file.rangeOf(at));
  return distinct(found).filter((range) => withDeclaration || !isDeclaration(range));
}
