import type { Place, Position } from '../../common/place';
import type { SourceSet } from '../../project/sources/source-set';
import { suggestionsAt } from './completion';
import { declarationAt, definitionsAt, referencesAt } from './references';
import type { NamedPlace, NameInBrief, OutlineEntry, Suggestions } from './results';
import { outlineOf, searchSymbols } from './symbols';
import { WrittenFiles } from './written-file';

/** Ways round the sources, which need only their syntax. */
export class Navigation {
  constructor(private readonly sources: SourceSet) {}

  definitions(file: string, position: Position): Place[] {
    const { sources } = this;
    const offset = sources.offset(file, position);
    return definitionsAt(new WrittenFiles(sources), file, offset).map((at) => sources.place(at));
  }

  /** The name here, and how it is declared. */
  declaration(file: string, position: Position): NameInBrief | undefined {
    const { sources } = this;
    return declarationAt(new WrittenFiles(sources), file, sources.offset(file, position));
  }

  references(file: string, position: Position, withDeclaration: boolean): Place[] {
    const { sources } = this;
    const offset = sources.offset(file, position);
    const files = new WrittenFiles(sources);
    // A design may reach the file through a link.
    const names = sources.aliasesOf(file);
    const found = names
      .flatMap((name) => referencesAt(files, name, offset, withDeclaration))
      .map((at) => (names.includes(at.file) ? { ...at, file } : at));
    const distinct = new Map(found.map((at) => [`${at.start} ${at.file}`, at]));
    return [...distinct.values()].map((at) => sources.place(at));
  }

  outline(file: string): OutlineEntry[] {
    return outlineOf(this.sources, file);
  }

  symbols(query: string): NamedPlace[] {
    return searchSymbols(this.sources, query);
  }

  suggestions(file: string, position: Position): Suggestions {
    return suggestionsAt(this.sources, file, this.sources.offset(file, position));
  }
}
