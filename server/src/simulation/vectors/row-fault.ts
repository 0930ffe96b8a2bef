import { UsageError } from '../../common/usage-error';
import type { Vector } from '../results';

export class RowFault extends UsageError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function faultAt(file: string, line: number, cause: string): UsageError {
  return new RowFault(`${file}:${line}: ${cause}`, line);
}

/** Adds the vector's file and line to a UsageError about it. */
export function placed({ origin }: Vector, error: unknown): unknown {
  return origin && error instanceof UsageError
    ? faultAt(origin.file, origin.line, error.message)
    : error;
}

export function atRowOf<Result>(vector: Vector, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw placed(vector, error);
  }
}
