import type { Place, Position } from '../../common/place';
import type { Designs } from '../../project/designs';
import type { DesignId } from '../../project/results';
import type { SourceSet } from '../../project/sources/source-set';
import { suggestionsAt } from './completion';
import { designOfFile, nodesBelow, topNode } from './instance-tree';
import { definitionsAt, referencesAt } from './references';
import type { HierarchyNode, NamedPlace, OutlineEntry, Suggestions } from './results';
import { outlineOf, searchSymbols } from './symbols';
import { WrittenFiles } from './written-file';

/** Ways round the sources. Only the hierarchy needs a design that elaborates. */
export class Navigation {
  private readonly sources: SourceSet;

  constructor(private readonly designs: Designs) {
    this.sources = designs.sources;
  }

  definitions(file: string, position: Position): Place[] {
    const { sources } = this;
    const offset = sources.offset(file, position);
    return definitionsAt(new WrittenFiles(sources), file, offset).map((at) => sources.place(at));
  }

  references(file: string, position: Position, withDeclaration: boolean): Place[] {
    const { sources } = this;
    const offset = sources.offset(file, position);
    const found = referencesAt(new WrittenFiles(sources), file, offset, withDeclaration);
    return found.map((at) => sources.place(at));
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

  /** The outermost multiplier that uses the file, or else the outermost module. */
  designOf(
    file: string,
    isMultiplier: (design: DesignId) => boolean,
    shown?: DesignId,
  ): DesignId | undefined {
    return designOfFile(this.designs, file, isMultiplier, shown);
  }

  top(design: DesignId): HierarchyNode {
    return topNode(this.designs, design);
  }

  below(design: DesignId, path: readonly string[], group?: string): HierarchyNode[] {
    return nodesBelow(this.designs, design, path, group);
  }
}
