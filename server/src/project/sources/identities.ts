import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { remembered } from '../../common/memo';
import { addParents, deleteWithin, isWithin, resolveWritten, upwardFrom } from './file-names';
import type { FileReader } from './reader';

interface Identity {
  /** The one path by which the engine knows it. */
  readonly name: string;
  /** With every link followed. Names with the same real path have the same text. */
  readonly real: string;
}

const folded = (text: string): string => text.normalize().toLowerCase();

function inOtherCase(name: string): string {
  return name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
}

/** Absolute, and without the `\\?\` by which Windows marks a long path. */
function absolute(path: string): string {
  if (sep === '/') return resolve(path);
  const backslashed = path.replaceAll('/', sep);
  const short = backslashed.replace(/^\\\\[?.]\\(?:(?=[a-z]:)|UNC(\\))/i, '$1$1');
  // A URI gives the top of a drive as `c:`, which to Windows is the working folder there.
  return resolve(/^[a-z]:$/i.test(short) ? short + sep : short);
}

/** With a drive letter in upper case, and a server and its share in lower case. */
function plain(path: string): string {
  if (sep === '/') return resolve(path);
  return absolute(path)
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    .replace(/^\\\\[^\\]+\\[^\\]+/, (share) => share.toLowerCase());
}

const moved = (path: string, from: string, to: string): string =>
  join(to, path.slice(from.length) || '.');

/**
 * Gives one name to all the spellings of a path: the case that the disk has, and the way through a
 * workspace folder. Any other link keeps its own name, since the includes, neighbours and
 * `mulscope.json` of a linked file are those beside the link. It shares only its text.
 */
export class Identities {
  private roots: readonly Identity[] = [];
  private readonly bySpelling = new Map<string, Identity>();
  /** The spellings of each folded name, and the folders above those names. */
  private readonly spellings = new Map<string, Set<string>>();
  private readonly parents = new Set<string>();
  /** The real paths of the names that are links. */
  private readonly links = new Map<string, string>();
  /** For each folder that ignores case, its entries by their folded names. */
  private readonly caseless = new Map<string, Map<string, string>>();
  /** Spellings that outrank the disk's. */
  private readonly given = new Map<string, string>();

  constructor(private readonly reader: FileReader) {}

  nameOf(path: string): string {
    return this.of(path).name;
  }

  realOf(path: string): string {
    return this.of(path).real;
  }

  /** The name of an entry of a folder's listing, without a look at the disk. */
  entry(folder: string, name: string): string {
    const path = join(folder, name);
    return this.given.get(path) ?? path;
  }

  /** The name of a path that a user wrote in a file. */
  written(folder: string, written: string): string {
    const direct = resolveWritten(folder, written);
    if (sep !== '/' || !written.includes('..')) return this.nameOf(direct);
    // Outside Windows, `..` leads to the parent of a link's target.
    let at = isAbsolute(written) ? sep : folder;
    for (const step of written.split(/[\\/]/)) {
      const isOutOfLink = step === '..' && dirname(this.realOf(at)) !== this.realOf(dirname(at));
      at = join(isOutOfLink ? this.realOf(at) : at, step || '.');
    }
    return this.nameOf(at !== direct && this.reader.stat(at) ? at : direct);
  }

  /** The name, and the others under which links have been seen to offer it or a part of it. */
  aliases(name: string): string[] {
    const real = this.realOf(name);
    const found = new Set([name, this.nameOf(real)]);
    for (const [link, target] of this.links)
      if (isWithin(real, target)) found.add(this.nameOf(moved(real, target, link)));
      else if (isWithin(target, real)) found.add(link);
    return [...found];
  }

  /** Whether the disk would find this existing file or folder in another case too. */
  ignoresCase(path: string): boolean {
    const name = this.nameOf(path);
    return dirname(name) === name ? sep !== '/' : this.caseless.has(dirname(name));
  }

  /** Returns their names. */
  setRoots(folders: readonly string[]): string[] {
    this.roots = [];
    this.bySpelling.clear();
    this.roots = folders.map((folder) => this.of(folder));
    this.bySpelling.clear();
    return this.roots.map(({ name }) => name);
  }

  /** Makes this spelling the name, as far as no earlier one has been kept. Returns the name. */
  keepSpelling(path: string): string {
    for (const at of upwardFrom(absolute(path)).reverse()) {
      const name = this.nameOf(at);
      if (this.given.has(name)) continue;
      const spelt = dirname(at) === at ? at : join(dirname(name), basename(at));
      const kept = folded(spelt) === folded(name) ? spelt : name;
      this.given.set(name, kept).set(kept, kept);
      if (kept !== name) this.bySpelling.clear();
    }
    return this.nameOf(path);
  }

  /** The outermost part of an existing path that now leads elsewhere. */
  redirected(name: string): string | undefined {
    const hasMoved = (at: string): boolean => this.followed(at) !== this.realOf(at);
    return hasMoved(name) ? upwardFrom(name).findLast(hasMoved) : undefined;
  }

  forget(fileOrFolder: string): void {
    const sought = folded(fileOrFolder);
    // A watcher may report thousands of files at once, and only a folder needs a search.
    for (const key of this.parents.has(sought) ? this.spellings.keys() : [sought]) {
      if (!isWithin(key, sought)) continue;
      for (const spelling of this.spellings.get(key) ?? []) this.bySpelling.delete(spelling);
      this.spellings.delete(key);
    }
    deleteWithin(this.links, fileOrFolder);
    deleteWithin(this.caseless, fileOrFolder);
    this.caseless.get(dirname(fileOrFolder))?.delete(folded(basename(fileOrFolder)));
  }

  private of(spelling: string): Identity {
    const known = this.bySpelling.get(spelling);
    if (known) return known;
    const identity = this.identify(plain(spelling));
    this.bySpelling.set(spelling, identity);
    const key = folded(identity.name);
    remembered(this.spellings, key, () => new Set<string>()).add(spelling);
    addParents(this.parents, key);
    return identity;
  }

  private identify(path: string): Identity {
    const isTop = dirname(path) === path;
    const parent = isTop ? undefined : this.of(dirname(path));
    const exists = this.reader.stat(path) !== undefined;
    const name = parent
      ? this.entry(parent.name, this.onDisk(parent.name, basename(path), exists))
      : (this.given.get(path) ?? path);
    const direct = parent ? join(parent.real, basename(name)) : path;
    const real = exists ? this.followed(name) : direct;
    const inRoot = this.throughRoot(name, real);
    if (inRoot === undefined && real !== direct) this.links.set(name, real);
    return { name: inRoot ?? name, real };
  }

  private followed(name: string): string {
    return plain(this.reader.realPath?.(name) ?? name);
  }

  /** Of a path that leads into a workspace folder from outside. */
  private throughRoot(name: string, real: string): string | undefined {
    const { roots } = this;
    if (roots.some((root) => isWithin(name, root.name) || isWithin(root.name, name)))
      return undefined;
    const root = roots.find((each) => isWithin(real, each.real));
    return root && moved(real, root.real, root.name);
  }

  /** The disk is asked, not the platform: macOS and Linux each have folders of both kinds. */
  private onDisk(folder: string, name: string, exists: boolean): string {
    const known = this.caseless.get(folder)?.get(folded(name));
    if (known !== undefined || !exists) return known ?? name;
    const other = inOtherCase(name);
    if (other === name || !this.reader.stat(join(folder, other))) return name;
    const names = this.reader.list(folder).map((entry) => entry.name);
    const entries = new Map(names.map((entry) => [folded(entry), entry]));
    if (entries.size < names.length) return name;
    this.caseless.set(folder, entries);
    return entries.get(folded(name)) ?? name;
  }
}
