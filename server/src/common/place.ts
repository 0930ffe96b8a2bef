/** A stretch of one file in UTF-16 offsets; `end` is exclusive. */
export interface SourceRange {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A stretch of one file as people count it; `endColumn` is exclusive. */
export interface Place extends Position {
  readonly file: string;
  readonly endLine: number;
  readonly endColumn: number;
}

/**
 * A run of tokens, both ends included, counted from the start of a module. It stays valid while
 * that module's tokens do, whatever happens to comments, spacing and the rest of the file.
 */
export interface Span {
  readonly first: number;
  readonly last: number;
}
