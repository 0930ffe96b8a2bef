import type { SourceRange } from '../../common/place';
import { Kind } from '../../syntax/tokens/vocabulary';
import { Binder, type Target } from './binder';
import { mayBeName } from './tokens';
import type { WrittenFiles } from './written-file';

const keyOf = ({ file, start }: SourceRange): string => `${start} ${file}`;

function distinct(ranges: readonly SourceRange[]): SourceRange[] {
  return [...new Map(ranges.map((range) => [keyOf(range), range])).values()];
}

function targetsAt(files: WrittenFiles, binder: Binder, path: string, offset: number): Target[] {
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
  return distinct(targetsAt(files, new Binder(files), path, offset).map(({ range }) => range));
}

/** From the index alone. A hierarchical name may reach down from any module above. */
function filesThatMaySee(files: WrittenFiles, { range, module }: Target): Set<string> {
  const { sources } = files;
  const above = new Set([range.file, module?.file ?? range.file]);
  for (const file of sources.filesIncluding(range.file)) above.add(file);
  for (const file of module ? above : [])
    for (const name of sources.summary(file).modules)
      for (const user of sources.filesInstantiating(name, file)) above.add(user);
  return new Set([...above].flatMap((file) => [...files.withIncludes(file)]));
}

export function referencesAt(
  files: WrittenFiles,
  path: string,
  offset: number,
  withDeclaration: boolean,
): SourceRange[] {
  const binder = new Binder(files);
  const targets = targetsAt(files, binder, path, offset);
  const declarations = new Set(targets.map(({ range }) => keyOf(range)));
  const paths = new Set([
    path,
    ...targets.flatMap((target) => [...filesThatMaySee(files, target)]),
  ]);
  const name = targets.at(0)?.name;
  if (name === undefined) return [];
  return [...paths]
    .filter((other) => files.sources.text(other)?.includes(name))
    .flatMap((other) => {
      const file = files.of(other);
      return file
        .spelling(name)
        .filter((at) =>
          binder.targetsOf(file, at).some(({ range }) => declarations.has(keyOf(range))),
        )
        .map((at) => file.rangeOf(at));
    })
    .filter((range) => withDeclaration || !declarations.has(keyOf(range)));
}
