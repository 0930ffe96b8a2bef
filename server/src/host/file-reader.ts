import {
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import * as l10n from '@vscode/l10n';
import { isWithin, upwardFrom } from '../project/sources/file-names';
import type { FileReader } from '../project/sources/reader';

/** Why a file operation failed, as a phrase for the user. */
export function failureOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  switch (code) {
    case 'ENOENT':
    case 'ENOTDIR':
      return l10n.t('there is no such file or folder');
    case 'EACCES':
    case 'EPERM':
      return l10n.t('permission is denied');
    case 'EISDIR':
      return l10n.t('it is a folder');
    default:
      return message;
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

/** Whether following the link comes back to a folder on the way to it. */
function leadsBack(link: string, folder: string): boolean {
  const target = realPath(link);
  return upwardFrom(folder).some((above) => isWithin(realPath(above), target));
}

function kindOf(entry: Dirent, folder: string): 'file' | 'folder' | undefined {
  const link = entry.isSymbolicLink() ? join(folder, entry.name) : undefined;
  const target = link === undefined ? entry : attempt(() => statSync(link));
  if (target?.isFile()) return 'file';
  if (!target?.isDirectory() || (link !== undefined && leadsBack(link, folder))) return undefined;
  return 'folder';
}

/** FAT counts time in steps of two seconds; other file systems in ticks of the system's clock. */
const TICK_MILLISECONDS = { coarse: 2500, fine: 50 };

/** None while the clock may not have ticked since the last write: another would leave the same. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string | undefined {
  const tick = TICK_MILLISECONDS[mtimeMs % 1000 === 0 ? 'coarse' : 'fine'];
  const now = Date.now();
  if (Math.abs(now - mtimeMs) < tick || Math.abs(now - ctimeMs) < tick) return undefined;
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

export const diskReader: FileReader = {
  stat(path) {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    return (
      stats && {
        kind: stats.isDirectory() ? 'folder' : 'file',
        bytes: stats.size,
        stamp: stampOf(stats),
      }
    );
  },
  read(path) {
    try {
      const stats = statSync(path);
      // A pipe or a device may never end.
      if (stats.isFile() || stats.isDirectory()) return readFileSync(path);
      return { failure: l10n.t('it is not a regular file') };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  },
  list(folder) {
    const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const kind = kindOf(entry, folder);
      return kind ? [{ name: entry.name, kind }] : [];
    });
  },
  realPath,
  variable: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
};
