// The cheapest tree of library cells for each function of a few variables, found in order of cost.
import type { Library } from '../../cells/cell';
import { Op, patternsByRoot, type Pattern } from '../../cells/patterns';
import { memoise, remembered } from '../../common/memo';
import type { Checkpoint } from '../../common/time-slice';
import { allOnes, variableTable } from '../../logic/truth-tables';

export const MOST_INPUTS = 4;
/** By the number of variables: the dearest tree that is searched for, in steps. */
const MOST_STEPS = [0, 2, 16, 48, 26];
const STEPS_OF_CHEAPEST = 2;

/**
 * The search goes by whole steps of cost, so each cell's is rounded: the cheapest gate takes two,
 * as an inverter takes two transistors. What it finds is measured exactly before it is offered.
 */
export const costSteps = memoise((library: Library): readonly number[] => {
  const cheapest = patternsByRoot(library)
    .flat()
    .reduce((least, { cell }) => Math.min(least, library.cells[cell].cost || Infinity), Infinity);
  return library.cells.map(({ cost }) => Math.round((STEPS_OF_CHEAPEST * cost) / cheapest));
});

export interface Form {
  readonly op: Op;
  readonly table: number;
  readonly delay: number;
  /** On a leaf. */
  readonly variable?: number;
  readonly left?: Form;
  readonly right?: Form;
}

/** The functions that one shape of operators can have, each at the least cost of its pins. */
class Shape {
  readonly byCost: Form[][] = [];
  readonly best = new Map<number, Form>();
  private readonly costs: Int16Array;

  constructor(functions: number) {
    this.costs = new Int16Array(functions).fill(-1);
  }

  wants(table: number, cost: number, delay: number): boolean {
    const known = this.costs[table];
    return known < 0 || (known === cost && delay < (this.best.get(table)?.delay ?? 0));
  }

  add(form: Form, cost: number): void {
    this.costs[form.table] = cost;
    this.best.set(form.table, form);
  }

  close(cost: number): void {
    this.byCost[cost] = [...this.best.values()].filter(({ table }) => this.costs[table] === cost);
  }
}

const outline = ({ op, left, right }: Pattern): string =>
  `${op}${left ? outline(left) : ''}${right ? outline(right) : ''}`;

class Search {
  private readonly ones: number;
  private readonly trees: Shape;
  private readonly shapes = new Map<string, Shape>();
  private readonly patterns: ReadonlyMap<number, Pattern>;

  constructor(
    private readonly library: Library,
    private readonly variables: number,
  ) {
    this.ones = Number(allOnes(variables));
    this.trees = new Shape(this.ones + 1);
    const all = patternsByRoot(library).flat();
    this.patterns = new Map(all.map(({ cell, pattern }) => [cell, pattern]));
    for (let variable = 0; variable < variables; variable++) {
      const table = Number(variableTable(variable, variables));
      this.trees.add({ op: Op.Leaf, table, delay: 0, variable }, 0);
    }
    this.trees.close(0);
  }

  /** Each step may be repeated, so a search that was cancelled can be taken up again. */
  async find(table: number, below: number, checkpoint: Checkpoint): Promise<Form | undefined> {
    const { trees, library } = this;
    const most = Math.min(below - 1, MOST_STEPS[this.variables]);
    for (let cost = 0; cost <= most; cost++) {
      if (cost === trees.byCost.length) {
        for (const [cell, pattern] of this.patterns) {
          const [steps, { delay }] = [costSteps(library)[cell], library.cells[cell]];
          if (steps === 0 || steps > cost) continue;
          for (const form of await this.formsOf(pattern, cost - steps, checkpoint))
            if (trees.wants(form.table, cost, form.delay + delay))
              trees.add({ ...form, delay: form.delay + delay }, cost);
        }
        trees.close(cost);
      }
      const found = trees.byCost[cost].find((form) => form.table === table);
      if (found) return found;
    }
    return undefined;
  }

  private async formsOf(
    pattern: Pattern,
    cost: number,
    checkpoint: Checkpoint,
  ): Promise<readonly Form[]> {
    const { op, left, right } = pattern;
    if (!left) return this.trees.byCost[cost];
    const shape = remembered(this.shapes, outline(pattern), () => new Shape(this.ones + 1));
    for (let next = shape.byCost.length; next <= cost; next++) {
      for (let share = right ? 0 : next; share <= next; share++) {
        const lefts = await this.formsOf(left, share, checkpoint);
        if (right)
          this.join(shape, op, next, lefts, await this.formsOf(right, next - share, checkpoint));
        else this.invert(shape, next, lefts);
        await checkpoint();
      }
      shape.close(next);
    }
    return shape.byCost[cost];
  }

  private invert(shape: Shape, cost: number, forms: readonly Form[]): void {
    for (const left of forms)
      shape.add({ op: Op.Not, table: left.table ^ this.ones, delay: left.delay, left }, cost);
  }

  private join(
    shape: Shape,
    op: Op,
    cost: number,
    lefts: readonly Form[],
    rights: readonly Form[],
  ): void {
    for (const left of lefts) {
      for (const right of rights) {
        const table = joined(op, left.table, right.table);
        const delay = Math.max(left.delay, right.delay);
        if (shape.wants(table, cost, delay)) shape.add({ op, table, delay, left, right }, cost);
      }
    }
  }
}

export function joined(op: Op, left: number, right: number): number {
  return op === Op.And ? left & right : op === Op.Or ? left | right : left ^ right;
}

const searches = memoise<Library, Map<number, Search>>(() => new Map());

/** The cheapest form, and of those the fastest, if it takes fewer steps than `below`. */
export function cheapestForm(
  library: Library,
  { table, variables, below }: { table: number; variables: number; below: number },
  checkpoint: Checkpoint,
): Promise<Form | undefined> {
  const search = remembered(searches(library), variables, () => new Search(library, variables));
  return search.find(table, below, checkpoint);
}
