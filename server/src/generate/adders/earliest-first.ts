// After section 5.5 of Zhijun Huang's dissertation on low-power multipliers (UCLA, 2003). There only
// the top carry is built earliest first; here every carry is held to that deadline.
import { arrivalOf, isWire } from '../bits';
import { prefixAdder, type Split } from './prefix';
import { andOr, andOrGates } from './prefix-gates';

/** By high and low column, the earliest that a group can be ready, each join taking `step`. */
function earliestTimes(arrivals: readonly number[], step: number): Float64Array[] {
  const earliest = arrivals.map((arrival, high) =>
    new Float64Array(high + 1).fill(Infinity).fill(arrival, high),
  );
  earliest.forEach((groups, high) => {
    for (let low = high - 1; low >= 0; low--) {
      for (let middle = high; middle > low; middle--) {
        groups[low] = Math.min(
          groups[low],
          Math.max(groups[middle], earliest[middle - 1][low]) + step,
        );
      }
    }
  });
  return earliest;
}

function splitsFor(arrivals: readonly number[], step: number): Split {
  const earliest = earliestTimes(arrivals, step);
  const planned = arrivals.map(() => new Map<number, { middle: number; deadline: number }>());
  /** A carry is needed anyway, so it costs nothing more. */
  const isFree = (high: number, low: number): boolean =>
    high === low || low === 0 || planned[high].has(low);
  const plan = (high: number, low: number, deadline: number): void => {
    if (high === low || (planned[high].get(low)?.deadline ?? Infinity) <= deadline) return;
    let [best, fewest] = [high, Infinity];
    for (let middle = high; middle > low; middle--) {
      if (
        Math.max(earliest[high][middle], earliest[middle - 1][low]) + step >
        deadline + step / 1e6
      )
        continue;
      const newGroups = Number(!isFree(high, middle)) + Number(!isFree(middle - 1, low));
      if (newGroups < fewest) [best, fewest] = [middle, newGroups];
    }
    planned[high].set(low, { middle: best, deadline });
    plan(high, best, deadline - step);
    plan(best - 1, low, deadline - step);
  };
  const deadline = Math.max(...earliest.map((groups) => groups[0]));
  for (let high = arrivals.length - 1; high > 0; high--) plan(high, 0, deadline);
  return (high, low) => high + 1 - (planned[high].get(low)?.middle ?? high);
}

export const earliestFirst = prefixAdder(
  'A prefix adder shaped to the arrivals of the tree: early columns are joined first.',
  (columns, { characteriser }) =>
    splitsFor(
      columns.map(({ sum, carry }) => Math.max(arrivalOf(sum), arrivalOf(carry))),
      Math.min(...characteriser.variants('carry').map(({ delays }) => Math.max(...delays))) +
        characteriser.inverter.delay,
    ),
);

export const earliestFirstAndOr = prefixAdder(
  'As earliest-first, but of AND, OR and XOR gates, with no inverter between them.',
  (columns, { characteriser }) =>
    splitsFor(
      columns.map(({ sum, carry }) => arrivalOf(isWire(carry) ? carry : sum)),
      characteriser.arrivals(andOr, [0, 0, 0])[0],
    ),
  andOrGates,
);
