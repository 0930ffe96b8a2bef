/** One row of the table that `npm run bench` prints. */
export interface Measurement {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** In the same unit. */
  readonly target?: { readonly atMost: number } | { readonly atLeast: number };
  /** Another tool's figure for the same work, taken in the same run, in the same unit. */
  readonly peer?: { readonly name: string; readonly value: number };
}

/** The default export of each benchmark in this folder. It runs from the repository's root. */
export type Benchmark = () => Promise<readonly Measurement[]>;

/** By nearest rank; `fraction` is from 0 to 1. */
export function percentile(samples: readonly number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(fraction * sorted.length) - 1)];
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
