import { dirname } from 'node:path';
import { remembered } from '../../common/memo';
import type { Macro } from '../../syntax/parsed';
import type { FileIndex } from './file-index';
import { isHeader, isWithin, looseName } from './file-names';
import type { Folders } from './folders';
import { Parses, type MacroFinder, type ParseServices } from './parses';

/**
 * Macros that one file defines and another uses without including it. A compiler carries them from
 * file to file in the order of its command line; where no order was given, nearness decides.
 */
export class SharedMacros {
  /** Parses of their own, which see only earlier files, so that two files can use each other's macros. */
  private readonly definitions: Parses;
  private readonly underWay = new Set<string>();
  private readonly namesByFile = new Map<string, ReadonlySet<string>>();
  private namesRevision = -1;

  constructor(
    private readonly services: ParseServices,
    private readonly folders: Folders,
    private readonly index: FileIndex,
  ) {
    this.definitions = new Parses(services, (file, name, purpose, reading) =>
      purpose === 'test' ? this.firstOf(this.earlier(file, name), name, reading) : undefined,
    );
  }

  readonly find: MacroFinder = (file, name, purpose, reading) =>
    this.firstOf(purpose === 'use' ? this.definers(file, name) : this.switches(file, name), name, [
      file,
      ...reading,
    ]);

  /** Files that may give this file the macro, the likeliest first. */
  *definers(file: string, name: string): Generator<string> {
    yield* this.earlier(file, name);
    for (const files of this.services.search.anywhere('macros', name, file)) yield* files;
  }

  /**
   * An `` `ifdef `` is valid either way, so a stray `` `define `` must not flip it. With no order
   * given, it sees only a sibling that holds nothing but macros and is no header.
   */
  private *switches(file: string, name: string): Generator<string> {
    if (this.orderOf(file)) {
      yield* this.earlier(file, name);
      return;
    }
    const siblings = this.folders.listing(dirname(file)).files;
    for (const sibling of this.index.filesWith(siblings, 'macros', name)) {
      const isIncluded =
        this.index.filesWith(siblings, 'includedNames', looseName(sibling)).length > 0;
      if (!isHeader(sibling) && !isIncluded && this.index.scanOf(sibling).modules.length === 0)
        yield sibling;
    }
  }

  /** The files of a folder given as input have no order. */
  private orderOf(file: string): ReadonlySet<string> | undefined {
    const [given, ...ofProject] = this.services.projects.settingsFor(file).lists;
    const isFromFolder = this.folders.inputs.some((folder) => isWithin(file, folder));
    const lists = isFromFolder ? ofProject : [...ofProject, given];
    return lists.find((list) => list.has(file))?.files;
  }

  /** The latest first. */
  private earlier(file: string, name: string): string[] {
    const found: string[] = [];
    const order = this.orderOf(file) ?? [];
    if (this.services.search.postpones(order)) return found;
    for (const other of order) {
      if (other === file) break;
      if (this.namesIn(other).has(name)) found.push(other);
    }
    return found.reverse();
  }

  /** The macros that a file or its includes may define. */
  private namesIn(file: string): ReadonlySet<string> {
    const { clock, search } = this.services;
    if (this.namesRevision !== clock.revision) this.namesByFile.clear();
    this.namesRevision = clock.revision;
    return remembered(
      this.namesByFile,
      file,
      () => new Set(search.withIncludes(file).flatMap((at) => this.index.scanOf(at).macros)),
    );
  }

  private firstOf(
    files: Iterable<string>,
    name: string,
    reading: readonly string[],
  ): Macro | undefined {
    for (const file of files) {
      if (reading.includes(file) || this.underWay.has(file)) continue;
      this.underWay.add(file);
      try {
        const macro = this.definitions.of(file).macros.get(name);
        if (macro) return macro;
      } finally {
        this.underWay.delete(file);
      }
    }
    return undefined;
  }
}
