export type EntryKind = 'file' | 'folder';

export interface FileStatus {
  readonly kind: EntryKind;
  readonly bytes: number;
  /** Differs after any change. Absent where that cannot be promised, as just after a write. */
  readonly stamp?: string;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind;
}

/** The engine's only way to files. Paths are absolute. Nothing here throws. */
export interface FileReader {
  stat(path: string): FileStatus | undefined;
  read(path: string): Uint8Array | { readonly failure: string };
  list(folder: string): readonly FolderEntry[];
  /** The path with its links followed. */
  realPath?(path: string): string;
  /** An environment variable, for `$NAME` in a file list. */
  variable?(name: string): string | undefined;
}
