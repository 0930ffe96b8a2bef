/** Cycles count from 0 at power-up. */
export interface Timing {
  /** When the vector went in. */
  readonly start: number;
  /** When its result was read, or given up. */
  readonly end: number;
  /** The name of the flag that never came. */
  readonly awaited?: string;
}
