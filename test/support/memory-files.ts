import { basename, dirname, join, relative, resolve } from 'node:path';
import { remembered } from '../../server/src/common/memo';
import { upwardFrom } from '../../server/src/project/sources/file-names';
import type { FileReader } from '../../server/src/project/sources/reader';

/** Reads `files` afresh on each call, so a test can change the record as it would the disk. */
export function memoryReader(files: Record<string, string | Uint8Array>): FileReader {
  const resolved = new Map();
  const paths = () =>
    Object.keys(files).map((path) => remembered(resolved, path, () => resolve(path)));

  function bytesOf(path) {
    const content = files[path] ?? files[Object.keys(files)[paths().indexOf(path)]];
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  }

  function list(folder) {
    const entries = new Map();
    for (const path of paths().filter((path) => path.startsWith(folder))) {
      const child = upwardFrom(path).find((at) => at !== folder && dirname(at) === folder);
      if (child) entries.set(basename(child), child === path ? 'file' : 'folder');
    }
    return [...entries].map(([name, kind]) => ({ name, kind }));
  }

  return {
    stat(path) {
      const bytes = bytesOf(path);
      if (bytes) return { kind: 'file', bytes: bytes.length };
      return list(path).length > 0 ? { kind: 'folder', bytes: 0 } : undefined;
    },
    read: (path) => bytesOf(path) ?? { failure: 'there is no such file or folder' },
    list,
  };
}

/** A disk that ignores case, as on Windows and macOS. `links` maps folders to their targets. */
export function caselessReader(files, links: Record<string, string> = {}): FileReader {
  const reader = memoryReader(files);
  const same = (a, b) => resolve(a).toLowerCase() === resolve(b).toLowerCase();

  function realPath(path) {
    const link = Object.keys(links).find((at) => upwardFrom(path).some((up) => same(up, at)));
    const target = link ? join(links[link], relative(link, path)) : path;
    return (
      Object.keys(files)
        .flatMap(upwardFrom)
        .find((at) => same(at, target)) ?? target
    );
  }

  return {
    stat: (path) => reader.stat(realPath(path)),
    read: (path) => reader.read(realPath(path)),
    list: (folder) => reader.list(realPath(folder)),
    realPath,
  };
}
