import { remembered } from '../common/memo';
import { randomWords } from '../common/random';
import { totalWidth, type Word } from '../netlist/ports';
import type { Vector } from '../simulation/results';
import { cornerValues } from '../simulation/stimulus';

const MOST_LISTED_BITS = 10;
const SUITE_VECTORS = 1 << MOST_LISTED_BITS;
/** The corner values that are tried against each other: the small and the extreme ones. */
const EXTREMES = 11;

function randomValue(width: number, random: () => number): bigint {
  let value = 0n;
  for (let bits = 0; bits < width; bits += 32) value = (value << 32n) | BigInt(random() >>> 0);
  return BigInt.asUintN(width, value);
}

function everyInput(inputs: readonly Word[]): bigint[][] {
  return inputs.reduce<bigint[][]>(
    (rows, { width }) =>
      rows.flatMap((row) => Array.from({ length: 2 ** width }, (_, low) => [...row, BigInt(low)])),
    [[]],
  );
}

function cornersThenRandom(inputs: readonly Word[]): bigint[][] {
  const random = randomWords(1);
  const corners = inputs.map(({ width }) => cornerValues(width).slice(0, EXTREMES));
  return Array.from({ length: SUITE_VECTORS }, (_, row) =>
    inputs.map(({ width }, index) => {
      if (row >= EXTREMES ** 2) return randomValue(width, random);
      const turn = index % 2 === 0 ? Math.floor(row / EXTREMES) : row % EXTREMES;
      return corners[index][turn % corners[index].length];
    }),
  );
}

/** Words that share a bit take it from the first of them. */
function vectorOf(inputs: readonly Word[], row: readonly bigint[]): Vector {
  const levels = new Map<number, bigint>();
  const entries = inputs.map(({ name, bits }, index) => {
    const digits = bits.map((bit, place) =>
      remembered(levels, bit, () => (row[index] >> BigInt(place)) & 1n),
    );
    return [name, `0b${digits.reverse().join('')}`] as const;
  });
  return { inputs: Object.fromEntries(entries) };
}

export function suiteOf(inputs: readonly Word[]): Vector[] {
  const rows =
    totalWidth(inputs) <= MOST_LISTED_BITS ? everyInput(inputs) : cornersThenRandom(inputs);
  return rows.map((row) => vectorOf(inputs, row));
}
