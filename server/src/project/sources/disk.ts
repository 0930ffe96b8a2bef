import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { remembered } from '../../common/memo';
import { addParents, isSearched, isWithin, upwardFrom } from './file-names';
import type { Identities } from './identities';
import type { EntryKind, FileReader, FileStatus, FolderEntry } from './reader';

/** For each recheck, of the paths that take turns. The count covers a small project whole. */
const TURN = { milliseconds: 1, leastPaths: 100 };

type Contents = ReturnType<FileReader['read']>;

/** What the engine has been told of one path. */
interface Seen {
  readonly kind: EntryKind | undefined;
  /** It was of another kind, or absent, at some later look. */
  hasLapsed?: boolean;
  /** From before the look that the other fields come from. */
  stamp?: string;
  /** Of a file that was read or found too large. */
  bytes?: number;
  digest?: string;
  listing?: {
    entries?: ReadonlyMap<string, EntryKind>;
    /** Files of any name count, not only those that a search would take. */
    isWhole: boolean;
    /** Entries whose change has been dealt with since. */
    readonly reported: Set<string>;
  };
}

function digestOf(contents: Contents): string {
  if ('failure' in contents) return contents.failure;
  return createHash('sha256').update(contents).digest('base64');
}

/** Reads the disk and remembers what it saw, to tell later what has changed. Takes names only. */
export class Disk {
  private readonly seen = new Map<string, Seen>();
  private readonly parents = new Set<string>();
  /** Checked every time, if they have been seen. All others take turns. */
  private readonly vital = new Set<string>();
  private turns = this.seen.keys();
  private readonly changed = new Set<string>();

  constructor(
    private readonly reader: FileReader,
    private readonly identities: Identities,
  ) {}

  kindOf(path: string): EntryKind | undefined {
    return this.look(path).status?.kind;
  }

  /** Undefined, and nothing read, where the file is larger than `mostBytes`. */
  read(path: string, mostBytes: number): Contents | undefined {
    const { status, seen } = this.look(path);
    if (status?.kind !== 'file') return this.reader.read(path);
    const contents = status.bytes > mostBytes ? undefined : this.reader.read(path);
    const digest = contents && digestOf(contents);
    seen.bytes ??= status.bytes;
    seen.digest ??= digest;
    if (seen.bytes !== status.bytes || (digest && seen.digest !== digest)) this.changed.add(path);
    return contents;
  }

  list(folder: string, isWhole = false): readonly FolderEntry[] {
    const { seen } = this.look(folder);
    seen.listing ??= { isWhole, reported: new Set() };
    seen.listing.isWhole ||= isWhole;
    return this.relist(folder, seen.listing);
  }

  /** Has every recheck look at it. */
  watchClosely(path: string): void {
    this.vital.add(path);
  }

  /** The files and folders that are no longer as they were seen, as far as time allows. */
  recheck(milliseconds = TURN.milliseconds): string[] {
    for (const path of this.vital) this.check(path);
    const end = performance.now() + milliseconds;
    for (let count = 0; milliseconds > 0 && count < this.seen.size; count++) {
      if (count >= TURN.leastPaths && performance.now() > end) break;
      let next = this.turns.next();
      if (next.done) next = (this.turns = this.seen.keys()).next();
      if (!next.done && !this.vital.has(next.value)) this.check(next.value);
    }
    return [...this.changed];
  }

  /**
   * Takes the path as it is now, for a caller who is about to drop all that rests on it. True if it
   * was a file and still is that file, so that only its contents can differ.
   */
  accept(path: string): boolean {
    const before = this.seen.get(path);
    const status = this.reader.stat(path);
    const isSameFile =
      before?.kind === 'file' &&
      status?.kind === 'file' &&
      !before.hasLapsed &&
      !this.identities.redirected(path);
    if (before) this.renew(path);
    if (this.parents.has(path))
      for (const at of this.seen.keys()) if (isWithin(at, path)) this.renew(at);
    for (const at of this.changed) if (isWithin(at, path)) this.changed.delete(at);
    if (!isSameFile)
      for (const at of upwardFrom(path))
        this.seen.get(dirname(at))?.listing?.reported.add(basename(at));
    return isSameFile;
  }

  /** That it exists stays on record: not everyone who asked that will ask again. */
  private renew(path: string): void {
    const status = this.reader.stat(path);
    this.seen.set(path, { kind: status?.kind, stamp: status?.stamp });
  }

  /** The first sight stays on record, since some answer may still rest on it. */
  private look(path: string): { status: FileStatus | undefined; seen: Seen } {
    const status = this.reader.stat(path);
    const seen = remembered(this.seen, path, (): Seen => ({
      kind: status?.kind,
      stamp: status?.stamp,
    }));
    addParents(this.parents, path);
    seen.hasLapsed ||= seen.kind !== status?.kind;
    if (seen.hasLapsed) this.changed.add(path);
    // What is read now may be newer than the stamp.
    if (seen.stamp !== status?.stamp) seen.stamp = undefined;
    return { status, seen };
  }

  private check(path: string): void {
    const seen = this.seen.get(path);
    if (!seen) return;
    const status = this.reader.stat(path);
    if (status?.kind !== seen.kind) this.changed.add(path);
    else if (status && (status.stamp === undefined || status.stamp !== seen.stamp)) {
      const redirected = this.identities.redirected(path);
      if (redirected !== undefined) this.changed.add(redirected);
      else if (seen.listing) this.relist(path, seen.listing);
      else if (
        (seen.bytes !== undefined && seen.bytes !== status.bytes) ||
        (seen.digest !== undefined && seen.digest !== digestOf(this.reader.read(path)))
      )
        this.changed.add(path);
      seen.stamp = status.stamp;
    }
  }

  private relist(folder: string, listing: NonNullable<Seen['listing']>): readonly FolderEntry[] {
    const found = this.reader.list(folder);
    const [before, now] = [listing.entries, new Map(found.map(({ name, kind }) => [name, kind]))];
    if (before)
      for (const [one, other] of [
        [before, now],
        [now, before],
      ])
        for (const [name, kind] of one) {
          if (other.get(name) === kind || listing.reported.has(name)) continue;
          if (isSearched({ name, kind }) || (listing.isWhole && !name.startsWith('.')))
            this.changed.add(this.identities.entry(folder, name));
        }
    listing.entries = now;
    listing.reported.clear();
    return found;
  }
}
