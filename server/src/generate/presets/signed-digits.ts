// Constants as sums of shifted multiples, with common pairs taken out (R. Hartley's method).

/** ±factor × 2^shift. */
export interface Multiple {
  readonly factor: bigint;
  readonly shift: number;
  readonly negative: boolean;
}

export interface Sharing {
  /** Each is made of 1 and those before it. */
  readonly shared: ReadonlyMap<bigint, readonly Multiple[]>;
  /** For each constant. */
  readonly sums: readonly (readonly Multiple[])[];
}

type Pair = readonly [Multiple, Multiple];

/** No two are neighbours, which makes them the fewest. From the lowest. */
function canonicalDigits(constant: bigint): Multiple[] {
  const digits: Multiple[] = [];
  for (let rest = constant, shift = 0; rest !== 0n; rest >>= 1n, shift++) {
    if ((rest & 1n) === 0n) continue;
    const negative = (rest & 2n) !== 0n;
    digits.push({ factor: 1n, shift, negative });
    if (negative) rest++;
  }
  return digits;
}

/** The pair as one multiple of a positive odd factor. */
function joined([low, high]: Pair): Multiple {
  const valueOf = ({ factor, shift, negative }: Multiple): bigint =>
    (negative ? -factor : factor) << BigInt(shift - low.shift);
  const value = valueOf(low) + valueOf(high);
  return { factor: value < 0n ? -value : value, shift: low.shift, negative: value < 0n };
}

/** By the factor that they make. No two pairs of one factor overlap. */
function pairsOf(sum: readonly Multiple[]): Map<string, Pair[]> {
  const pairs = new Map<string, Pair[]>();
  sum.forEach((low, index) => {
    for (const high of sum.slice(index + 1)) {
      const key = joined([low, high]).factor.toString(32);
      const others = pairs.get(key);
      if (!others) pairs.set(key, [[low, high]]);
      else if (!others.some((other) => other.includes(low) || other.includes(high)))
        others.push([low, high]);
    }
  });
  return pairs;
}

export function digitCount(constants: readonly bigint[]): number {
  return constants.flatMap(canonicalDigits).length;
}

export function share(constants: readonly bigint[]): Sharing {
  const shared = new Map<bigint, Multiple[]>();
  const sums = constants.map(canonicalDigits);
  const pairs = sums.map(pairsOf);
  for (;;) {
    const counts = new Map<string, number>();
    let [best, most] = ['', 1];
    for (const [key, { length }] of pairs.flatMap((each) => [...each])) {
      const count = (counts.get(key) ?? 0) + length;
      counts.set(key, count);
      if (count > most) [best, most] = [key, count];
    }
    if (most === 1) return { shared, sums };
    sums.forEach((sum, index) => {
      const found = pairs[index].get(best);
      if (!found) return;
      for (const pair of found) {
        const whole = joined(pair);
        if (!shared.has(whole.factor))
          shared.set(
            whole.factor,
            pair.map(({ factor, shift, negative }) => ({
              factor,
              shift: shift - whole.shift,
              negative: negative !== whole.negative,
            })),
          );
        sum[sum.indexOf(pair[0])] = whole;
        sum.splice(sum.indexOf(pair[1]), 1);
      }
      pairs[index] = pairsOf(sum);
    });
  }
}
