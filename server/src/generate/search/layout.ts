// How many adders each column needs is fixed. The genes say how they are wired, which cell each is,
// and the shape of the carry network.
import { roles, type Role } from '../roles';
import type { Problem } from './problem';

/** As a variant: whichever suits the inputs best. */
export const AUTO = -1;
/** The most columns that one lookahead group spans. */
export const LONGEST_GROUP = 64;
/** The genes of each group of columns: where it splits, and the variants of its two gates. */
export const GENES_PER_GROUP = 3;
/** The variants of a column of the final adder: its first cell, its second, and the gate that joins their carries. */
export const GENES_PER_COLUMN = 5;

/** The genes from `pins` on name its inputs; the one before them is its variant. */
export interface TreeAdder {
  readonly role: Role;
  readonly column: number;
  readonly pins: number;
  readonly output: number;
}

export interface Column {
  /** Every gene of the column that names a signal. */
  readonly sinks: readonly number[];
  /** Those that the final adder reads. */
  readonly leftovers: readonly number[];
  readonly plusOne: boolean;
}

export interface Layout {
  /** Adder `k` drives the signals `sources.length + 2k` and the next. */
  readonly adders: readonly TreeAdder[];
  readonly columns: readonly Column[];
  /** Genes up to `rows` turn rows round. */
  readonly rows: number;
  readonly firstColumnGene: number;
  readonly firstGroupGene: number;
  readonly genes: Int32Array;
}

function nextRole(bits: number, hasOne: boolean, keep: number, isTop: boolean): Role | undefined {
  const excess = bits + Number(hasOne) - keep;
  if (isTop) return bits > 1 ? 'parity' : undefined;
  if (hasOne && bits > 0) return excess > 0 && excess % 2 === 0 ? 'halfPlusOne' : 'plusOne';
  if (excess <= 0 || bits === 0) return undefined;
  return excess % 2 === 1 ? 'half' : 'full';
}

/** The first genes give each adder the earliest bits, and a ripple or a Sklansky adder at the end. */
export function layOut({ width, sources, ones, shapes }: Problem, startsFast: boolean): Layout {
  const rows = sources.reduce((count, { turnsWith }) => Math.max(count, turnsWith + 1), 0);
  const genes = new Array<number>(rows).fill(0);
  const adders: TreeAdder[] = [];
  const pools = Array.from({ length: width + 1 }, (): { signal: number; arrival: number }[] => []);
  sources.forEach(({ column, arrival }, signal) => pools[column].push({ signal, arrival }));
  let hasCarry = false;
  const columns = pools.slice(0, width).map((pool, column): Column => {
    const sinks: number[] = [];
    const take = (count: number): typeof pool => {
      const taken = pool.sort((a, b) => a.arrival - b.arrival).splice(0, count);
      for (const { signal } of taken) sinks.push(genes.push(signal) - 1);
      return taken;
    };
    const isTop = column === width - 1;
    // Until a carry has started, the final adder's carry pin is free for a third bit.
    const keep = hasCarry || (pool.length + Number(ones.includes(column))) % 2 === 0 ? 2 : 3;
    let plusOne = ones.includes(column);
    for (
      let role = nextRole(pool.length, plusOne, keep, isTop);
      role;
      role = nextRole(pool.length, plusOne, keep, isTop)
    ) {
      const adder = {
        role,
        column,
        pins: genes.push(AUTO),
        output: sources.length + 2 * adders.length,
      };
      const { inputs, outputs } = roles[role];
      const taken = take(inputs);
      for (let pin = 0; pin < outputs; pin++) {
        const arrival = Math.max(
          ...taken.map(
            (bit, index) => bit.arrival + shapes[adder.role][0].delays[index * outputs + pin],
          ),
        );
        pools[column + pin].push({ signal: adder.output + pin, arrival });
      }
      adders.push(adder);
      plusOne &&= isTop;
    }
    const leftovers = take(pool.length).length;
    hasCarry ||= leftovers > 1;
    return { sinks, leftovers: sinks.slice(sinks.length - leftovers), plusOne };
  });

  const firstColumnGene = genes.length;
  const firstGroupGene = firstColumnGene + GENES_PER_COLUMN * width;
  const all = new Int32Array(firstGroupGene + GENES_PER_GROUP * width * (LONGEST_GROUP + 1)).fill(
    AUTO,
  );
  all.set(genes);
  const layout = { adders, columns, rows, firstColumnGene, firstGroupGene, genes: all };
  const belowPowerOfTwo = (size: number): number => size - 2 ** Math.floor(Math.log2(size - 1));
  for (let high = 0; high < width; high++) {
    all[groupGene(layout, high, 0)] =
      startsFast && high > 0 ? Math.min(LONGEST_GROUP, belowPowerOfTwo(high + 1)) : 1;
    for (let size = 2; size <= LONGEST_GROUP; size++)
      all[groupGene(layout, high, size)] = startsFast ? belowPowerOfTwo(size) : 1;
  }
  return layout;
}

/** The first gene of the group of `size` columns down from `high`. Size 0 stands for all of them: the carry out. */
export function groupGene({ firstGroupGene }: Layout, high: number, size: number): number {
  return firstGroupGene + GENES_PER_GROUP * (high * (LONGEST_GROUP + 1) + size);
}
