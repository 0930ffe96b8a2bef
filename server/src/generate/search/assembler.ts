import { IntList } from '../../common/int-list';
import { roles, type Role } from '../roles';
import { GENES_PER_COLUMN, groupGene, LONGEST_GROUP, type Layout } from './layout';
import type { Problem, Solution } from './problem';
import { tableOf, Tally, type Table } from './tally';

const NONE = -1;

/** The genes that a design depends on, each with how many values it can take. Splits have negative counts. */
export type LiveGenes = IntList;

/** Builds the design that the genes describe, as figures alone. */
export class Assembler {
  readonly tally: Tally;
  readonly tables: Readonly<Record<Role, Table>>;
  /** Of each product bit. */
  readonly arrivals: Float64Array;
  /** Those of the final adder. The caller may swap in another list. */
  live: LiveGenes = new IntList();
  private readonly genes: Int32Array;
  private readonly adderTables: readonly Table[];
  private readonly firstSum: number;
  private readonly turnsWith: Int32Array;
  private readonly sourceInverted: Uint8Array;
  private readonly product: Int32Array;
  /** By column: the carry into it, its half adder's outputs, and how far down its carry looks ahead. */
  private readonly carryIn: Int32Array;
  private readonly halves: Int32Array;
  private readonly reach: Int32Array;
  private readonly isInGroup: Uint8Array;
  /** By a group's first gene, its generate and propagate signals; valid where `madeIn` is this run. */
  private readonly groups: Int32Array;
  private readonly madeIn: Int32Array;
  /** The tree is worked out again only from the lowest column that has changed. */
  private staleFrom = 0;
  private readonly costBefore: Float64Array;
  private run = 0;
  private nextSignal = 0;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
  ) {
    const { width, sources } = problem;
    this.genes = layout.genes;
    this.firstSum = sources.length;
    this.tally = new Tally(
      problem,
      this.firstSum + 2 * layout.adders.length + 2 * width * (LONGEST_GROUP + 4),
    );
    this.tables = Object.fromEntries(
      Object.keys(roles).map((role) => [role, tableOf(problem, role as Role)]),
    ) as Record<Role, Table>;
    this.adderTables = layout.adders.map(({ role }) => this.tables[role]);
    this.turnsWith = Int32Array.from(sources, (source) => source.turnsWith);
    this.sourceInverted = Uint8Array.from(sources, (source) => Number(source.inverted));
    this.arrivals = new Float64Array(width);
    [this.product, this.carryIn, this.halves, this.reach] = Array.from(
      { length: 4 },
      () => new Int32Array(width + 1),
    );
    this.costBefore = new Float64Array(width + 1).fill(problem.transistors);
    this.isInGroup = new Uint8Array(width);
    this.groups = new Int32Array(this.genes.length);
    this.madeIn = new Int32Array(this.genes.length);
  }

  changedAt(column: number): void {
    this.staleFrom = Math.min(this.staleFrom, column);
  }

  /** Returns the delay. */
  assemble(): number {
    const { tally, genes, turnsWith } = this;
    const { columns, adders } = this.layout;
    this.run++;
    this.live.length = 0;
    this.nextSignal = this.firstSum + 2 * adders.length;
    for (let source = 0; this.staleFrom === 0 && source < this.firstSum; source++) {
      tally.inverted[source] =
        this.sourceInverted[source] ^ (turnsWith[source] < 0 ? 0 : genes[turnsWith[source]]);
    }
    tally.restart(this.costBefore[this.staleFrom]);
    tally.isInTree = true;
    for (; this.staleFrom < columns.length; this.staleFrom++) {
      for (const gene of columns[this.staleFrom].leftovers) this.placeTree(genes[gene]);
      this.costBefore[this.staleFrom + 1] = tally.transistors;
    }
    tally.isInTree = false;
    this.planLookahead();
    this.carryIn[0] = NONE;
    let delay = 0;
    for (let column = 0; column < columns.length; column++) {
      tally.column = column;
      const sum = (this.product[column] = this.addColumn(column));
      this.arrivals[column] = sum === NONE ? 0 : tally.read(sum, Number(columns[column].plusOne));
      delay = Math.max(delay, this.arrivals[column]);
    }
    return delay;
  }

  solution(): Solution {
    const { tally, genes, layout } = this;
    const placements = (tally.placements = []);
    this.changedAt(0);
    const delay = this.assemble();
    tally.placements = undefined;
    return {
      transistors: tally.transistors,
      delay,
      turnedRows: [...genes.subarray(0, layout.rows)].flatMap((turned, row) => (turned ? row : [])),
      placements,
      leftovers: layout.columns.map(({ leftovers }) => leftovers.map((gene) => genes[gene])),
      product: layout.columns.map(({ plusOne }, column) => ({
        signal: this.product[column],
        plusOne,
      })),
    };
  }

  /** A sum has one reader, in its own column; carries were made with the column before. */
  private placeTree(signal: number): void {
    if (signal < this.firstSum || (signal - this.firstSum) & 1) return;
    const { genes } = this;
    const index = (signal - this.firstSum) >> 1;
    const { pins, column } = this.layout.adders[index];
    const table = this.adderTables[index];
    for (let pin = 0; pin < table.inputs; pin++) this.placeTree(genes[pins + pin]);
    this.tally.column = column;
    genes[pins - 1] = this.tally.place(
      table,
      genes[pins - 1],
      signal,
      genes[pins],
      genes[pins + 1],
      genes[pins + 2],
    );
  }

  /** A group may span only columns that have two bits and a carry coming in. */
  private planLookahead(): void {
    const { columns } = this.layout;
    this.isInGroup.fill(0);
    let [span, hasCarry] = [0, false];
    for (let column = 0; column < columns.length - 1; column++) {
      const bits = columns[column].leftovers.length;
      span = hasCarry && bits === 2 ? Math.min(span + 1, LONGEST_GROUP) : 0;
      hasCarry ||= bits > 1;
      const gene = groupGene(this.layout, column, 0);
      this.reach[column] = Math.min(this.genes[gene], span);
      if (span > 1) this.note(gene, -span);
      if (this.reach[column] > 1)
        this.isInGroup.fill(1, column + 1 - this.reach[column], column + 1);
    }
  }

  /** Returns the sum, and leaves the carry for the next column. */
  private addColumn(column: number): number {
    const { genes, tables, carryIn } = this;
    const { leftovers, plusOne } = this.layout.columns[column];
    const gene = this.layout.firstColumnGene + GENES_PER_COLUMN * column;
    const carry = carryIn[column];
    const count = leftovers.length + (carry === NONE ? 0 : 1);
    const a = leftovers.length > 0 ? genes[leftovers[0]] : carry;
    const b = leftovers.length > 1 ? genes[leftovers[1]] : carry;
    // A lone bit plus 1 is its inverse, and carries itself.
    carryIn[column + 1] = plusOne ? a : NONE;
    if (count <= 1) return a;
    if (column === this.problem.width - 1) return this.place(tables.parity, gene + 3, a, b, NONE);
    if (!this.isInGroup[column]) {
      const c = leftovers.length > 2 ? genes[leftovers[2]] : carry;
      const sum =
        count === 2
          ? this.place(tables.half, gene + 1, a, b, NONE)
          : this.place(tables.full, gene, a, b, c);
      carryIn[column + 1] = sum + 1;
      return sum;
    }
    const odd = (this.halves[column] = this.place(tables.half, gene + 1, a, b, NONE));
    const size = this.reach[column];
    if (size === 1) {
      const sum = this.place(tables.half, gene + 2, odd, carry, NONE);
      carryIn[column + 1] = this.place(tables.or, gene + 4, odd + 1, sum + 1, NONE);
      return sum;
    }
    const variant = groupGene(this.layout, column, 0) + 1;
    carryIn[column + 1] = this.place(
      tables.carry,
      variant,
      this.group(column, size, 1),
      this.group(column, size, 0),
      carryIn[column + 1 - size],
    );
    return this.place(tables.parity, gene + 3, odd, carry, NONE);
  }

  /** The propagate (0) or generate (1) signal of `size` columns down from `high`. */
  private group(high: number, size: number, which: number): number {
    if (size === 1) return this.halves[high] + which;
    const gene = groupGene(this.layout, high, size);
    if (this.madeIn[gene + which] === this.run) return this.groups[gene + which];
    const upper = this.genes[gene];
    const through = this.group(high, upper, 0);
    const lower = this.group(high - upper, size - upper, which);
    if (which === 1 && size > 2) this.note(gene, 1 - size);
    this.madeIn[gene + which] = this.run;
    return (this.groups[gene + which] =
      which === 0
        ? this.place(this.tables.and, gene + 2, through, lower, NONE)
        : this.place(this.tables.carry, gene + 1, this.group(high, upper, 1), through, lower));
  }

  private place(table: Table, gene: number, a: number, b: number, c: number): number {
    const output = this.nextSignal;
    this.nextSignal += table.outputs;
    this.tally.place(table, this.genes[gene], output, a, b, c);
    this.note(gene, table.count);
    return output;
  }

  private note(gene: number, values: number): void {
    this.live.push(gene);
    this.live.push(values);
  }
}
