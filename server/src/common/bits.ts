const WITHIN_WORD = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Of the 32 rows of a truth table from row `32 * word` on, those in which variable `bit` is 1. */
export function countingLanes(bit: number, word: number): number {
  return bit < WITHIN_WORD.length ? WITHIN_WORD[bit] : -((word >> (bit - WITHIN_WORD.length)) & 1);
}

/** Least significant first. */
export function bitsOfRow(row: number, count: number): number[] {
  return Array.from({ length: count }, (_, bit) => (row >> bit) & 1);
}
