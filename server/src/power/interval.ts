/** Neighbouring operations share a vector, so the means of batches are what is independent. */
const BATCHES = 20;
/** Student's t for 95% confidence, with 19 degrees of freedom. */
const T_95 = 2.093;

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Half the width of the 95% confidence interval of the mean; absent where there are too few values. */
export function marginOf(values: readonly number[]): number | undefined {
  if (values.length < 2 * BATCHES) return undefined;
  const edge = (batch: number): number => Math.round((batch * values.length) / BATCHES);
  const means = Array.from({ length: BATCHES }, (_, batch) =>
    mean(values.slice(edge(batch), edge(batch + 1))),
  );
  const centre = mean(means);
  const variance = means.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (BATCHES - 1);
  return T_95 * Math.sqrt(variance / BATCHES);
}
