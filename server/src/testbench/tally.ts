import type { VectorOutcome } from './results';

/** Counts the outcomes of a run as they go by. */
export class Tally {
  vectors = 0;
  /** Those that had a spec or an expected value. */
  checked = 0;
  failed = 0;
  /** Differences that an approximate design is allowed. */
  inexact = 0;

  add({ matches, result }: VectorOutcome): void {
    this.vectors++;
    if (matches !== undefined) this.checked++;
    if (matches === false) this.failed++;
    else if (result.comparison?.matches === false) this.inexact++;
  }
}
