import type { Units } from '../workspace/results';

export interface LibraryStatus {
  /** Of the library that the figures are counted in. */
  readonly name: string;
  readonly units: Units;
  /** The chosen file, where it is no built-in library. */
  readonly uri?: string;
  /** Why the chosen library cannot be used, so that the default stands in. */
  readonly problem?: string;
}

export interface LibraryDocument {
  readonly uri: string;
  readonly isOpen: boolean;
  /** While it has unsaved edits. */
  readonly text?: string;
}

export interface LibraryRequests {
  /** The library that applies to a file or, with `isFolder`, to a new file in a folder. */
  'mulscope/library': {
    params: { readonly uri?: string; readonly isFolder?: boolean };
    result: LibraryStatus;
  };
  /** A library is no Verilog, so it stays out of the protocol's own document synchronisation. */
  'mulscope/libraryDocument': { params: LibraryDocument; result: null };
}
