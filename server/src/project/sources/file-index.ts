import { remembered } from '../../common/memo';
import type { FileSummary } from '../../syntax/parsed';
import { summarise } from '../../syntax/summary';
import { isWithin, looseName } from './file-names';
import type { Projects } from './projects';
import type { Texts } from './texts';

interface Scan extends FileSummary {
  /** Macros that the file uses or tests. */
  readonly macroUses: readonly string[];
  readonly includedNames: readonly string[];
  /** The limit under which the file was read, or refused. */
  readonly fileBytes: number;
}

export type NameKind = Exclude<keyof Scan, 'fileBytes'>;

/** A set of files that is searched as one. Its identity is the key of its look-up tables. */
export type FileGroup = Iterable<string> & object;

type Tables = Map<NameKind, Map<string, string[]>>;

/** After so many, it is as cheap to make all tables anew. */
const MOST_DROPS = 1000;

const MACRO_USE = /`(?:(?:ifn?def|elsif)\s+)?([A-Za-z_][\w$]*)/g;

/** Which names each file mentions, from a quick scan that is made when first needed. */
export class FileIndex {
  private readonly scans = new Map<string, Scan>();
  /** Scanned before an edit. Most edits change no name, and then the tables stand. */
  private readonly edited = new Set<string>();
  private tables = new WeakMap<FileGroup, { byKind: Tables; dropsSeen: number }>();
  /** The files whose scans were dropped, in order. Each outdates the tables of its own groups. */
  private dropped: string[] = [];

  constructor(
    private readonly texts: Texts,
    private readonly projects: Projects,
  ) {}

  has(file: string): boolean {
    return this.scans.has(file);
  }

  scanOf(file: string): Scan {
    this.catchUp();
    return remembered(this.scans, file, () => JSON.parse(this.scanAsJson(file)) as Scan);
  }

  filesWith(group: FileGroup, kind: NameKind, name: string): readonly string[] {
    this.catchUp();
    const tables = this.tablesOf(group);
    const table = remembered(tables, kind, () => {
      const files = new Map<string, string[]>();
      for (const file of group)
        for (const found of new Set(this.scanOf(file)[kind]))
          remembered(files, found, () => []).push(file);
      return files;
    });
    return table.get(name) ?? [];
  }

  invalidate(fileOrFolder: string): void {
    if (this.scans.has(fileOrFolder)) this.edited.add(fileOrFolder);
    else for (const file of this.scans.keys()) if (isWithin(file, fileOrFolder)) this.drop(file);
  }

  /** Drops the scans that were made under another size limit than now applies. */
  followLimits(folder: string): void {
    for (const [file, { fileBytes }] of this.scans)
      if (isWithin(file, folder) && fileBytes !== this.projects.settingsFor(file).limits.fileBytes)
        this.drop(file);
  }

  private drop(file: string): void {
    this.scans.delete(file);
    if (this.dropped.push(file) < MOST_DROPS) return;
    this.dropped = [];
    this.tables = new WeakMap();
  }

  private tablesOf(group: FileGroup): Tables {
    const dropsSeen = this.dropped.length;
    const tables = remembered(this.tables, group, () => ({
      byKind: new Map() as Tables,
      dropsSeen,
    }));
    if (tables.dropsSeen < dropsSeen) {
      const since = new Set(this.dropped.slice(tables.dropsSeen));
      if ([...group].some((file) => since.has(file))) tables.byKind.clear();
      tables.dropsSeen = dropsSeen;
    }
    return tables.byKind;
  }

  private catchUp(): void {
    if (this.edited.size === 0) return;
    for (const file of this.edited) {
      const scan = this.scanAsJson(file);
      if (scan === JSON.stringify(this.scans.get(file))) continue;
      this.drop(file);
      this.scans.set(file, JSON.parse(scan) as Scan);
    }
    this.edited.clear();
  }

  /** Going through JSON copies the names, which as slices would keep the whole text alive. */
  private scanAsJson(file: string): string {
    const { limits } = this.projects.settingsFor(file);
    const source = this.texts.peek(file, limits);
    const text = 'text' in source ? source.text : '';
    const summary = summarise(text);
    return JSON.stringify({
      ...summary,
      macroUses: [...new Set(Array.from(text.matchAll(MACRO_USE), ([, name]) => name))],
      includedNames: summary.includes.map(looseName),
      fileBytes: limits.fileBytes,
    } satisfies Scan);
  }
}
