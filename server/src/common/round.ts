const STEPS = 1e6;

/** To six places, so that sums of library figures compare and print as they would on paper. */
export function tidy(value: number): number {
  return Math.round(value * STEPS) / STEPS;
}
