import { basename, dirname, resolve, sep } from 'node:path';
import type { FolderEntry } from './reader';

export const CONFIG_NAME = 'mulscope.json';

export const isVerilog = (path: string): boolean => /\.(?:v|vh|vl|sv|svh)$/i.test(path);
export const isHeader = (path: string): boolean => /\.s?vh$/i.test(path);
export const isFileList = (path: string): boolean => /\.(?:f|flist|vc)$/i.test(path);
export const isCellLibrary = (path: string): boolean => /\.(?:lib|liberty|jsonc?)$/i.test(path);
export const isConfig = (path: string): boolean => basename(path).toLowerCase() === CONFIG_NAME;

/** Whether a search for modules takes this entry of a folder. */
export function isSearched({ name, kind }: FolderEntry): boolean {
  return !name.startsWith('.') && name !== 'node_modules' && (kind === 'folder' || isVerilog(name));
}

/** Also true of the folder itself. */
export function isWithin(path: string, folder: string): boolean {
  return (
    path.startsWith(folder) &&
    (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** The folder, its parent, and so on up to the root of the file system. */
export function upwardFrom(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  return folders;
}

/** Adds the folders above the path to a set that is filled in no other way. */
export function addParents(folders: Set<string>, path: string): void {
  for (let at = dirname(path); !folders.has(at); at = dirname(at)) folders.add(at);
}

/** A path that a user wrote in a file, perhaps on Windows. */
export function resolveWritten(folder: string, written: string): string {
  return resolve(folder, written.replaceAll('\\', '/'));
}

/** The name by which an `` `include `` may find a file that is not where it says. */
export function looseName(written: string): string {
  return basename(written.replaceAll('\\', '/')).toLowerCase();
}

/** One step up counts for more than any number of steps down, so a project keeps to itself. */
const STEP_UP = 4096;

function distance(fromFile: string, toFile: string): number {
  const [from, to] = [fromFile, toFile].map((file) => dirname(file).split(sep).filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return (from.length - shared) * STEP_UP + to.length - shared;
}

/** Groups of equally near files, the nearest first. */
export function byDistance(fromFile: string, files: readonly string[]): string[][] {
  const groups = new Map<number, string[]>();
  for (const file of files) {
    const key = distance(fromFile, file);
    const group = groups.get(key);
    if (group) group.push(file);
    else groups.set(key, [file]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

export function deleteWithin(byPath: Map<string, unknown>, folder: string): void {
  for (const path of byPath.keys()) if (isWithin(path, folder)) byPath.delete(path);
}
