import { IntList } from '../../common/int-list';
import { randomWords } from '../../common/random';
import { Assembler } from './assembler';
import { layOut } from './layout';
import { Mover } from './moves';
import type { Problem, Solution } from './problem';

export interface AnnealJob {
  readonly problem: Problem;
  readonly seed: number;
  readonly steps: number;
  /** What a unit of delay is worth in cost. Under a bound it is only where the search starts. */
  readonly price: number;
  readonly maxDelay?: number;
  readonly maxCost?: number;
}

/** In inverters. */
const FIRST_TEMPERATURE = 0.5;
const LAST_TEMPERATURE = 0.1;
const STEPS_PER_ROUND = 500;
/** From this price on, in inverters for an inverter's delay, the search starts from a prefix adder. */
const FAST_START_PRICE = 6;
/** From this price on, in the same terms, the temperature grows with the price. */
const HOT_PRICE = 4.5;
/** With fewer steps than this for each adder, heat would undo more than the search can mend. */
const STEPS_FOR_FULL_HEAT = 1000;
const PRICE_STEP = 1.01;
/** Outputs within about this many inverter delays of the latest count as well, so that ties do not stall the search. */
const SOFTNESS = 2;

interface Point {
  readonly transistors: number;
  readonly delay: number;
}

export const ownCost = ({ transistors }: Point): number => transistors;

/** Those that no other beats in both cost and delay, fastest first. */
export function frontOf<Each extends Point>(
  points: readonly Each[],
  costOf: (point: Each) => number = ownCost,
): Each[] {
  const front: Each[] = [];
  for (const point of points.toSorted((a, b) => a.delay - b.delay || costOf(a) - costOf(b))) {
    const last = front.at(-1);
    if (!last || costOf(point) < costOf(last)) front.push(point);
  }
  return front;
}

/** Simulated annealing. Yields the share that is done, and returns the best trade-offs that it came across. */
export function* anneal(job: AnnealJob): Generator<number, Solution[]> {
  const { problem, steps, maxDelay, maxCost } = job;
  const random = randomWords(job.seed);
  const layout = layOut(
    problem,
    job.price * problem.scale.delay > FAST_START_PRICE * problem.scale.cost,
  );
  const assembler = new Assembler(problem, layout);
  const mover = new Mover(layout, assembler, random);
  const softness = SOFTNESS * problem.scale.delay;
  const measure = (): Point & { softDelay: number } => {
    const delay = assembler.assemble();
    let sum = 0;
    for (const arrival of assembler.arrivals)
      if (delay - arrival < 5 * softness) sum += Math.exp((arrival - delay) / softness);
    return {
      transistors: assembler.tally.transistors,
      delay,
      softDelay: delay + softness * Math.log(sum),
    };
  };
  let current = measure();
  let live = assembler.live;
  assembler.live = new IntList();
  let front = [{ ...current, genes: layout.genes.slice() }];
  let { price } = job;
  const warmth = Math.min(1, steps / (STEPS_FOR_FULL_HEAT * (layout.adders.length + 1)));

  for (let step = 0; step < steps; step += STEPS_PER_ROUND) {
    const temperature =
      problem.scale.cost *
      FIRST_TEMPERATURE *
      (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (step / steps) *
      Math.max(1, (price * problem.scale.delay) / problem.scale.cost / HOT_PRICE) *
      warmth;
    for (let count = 0; count < STEPS_PER_ROUND; count++) {
      if (!mover.move(live)) continue;
      const trial = measure();
      const rise =
        trial.transistors - current.transistors + price * (trial.softDelay - current.softDelay);
      if (rise > 0 && rise > -temperature * Math.log((random() >>> 0) / 2 ** 32)) {
        mover.undo();
        continue;
      }
      const isNew = trial.transistors !== current.transistors || trial.delay !== current.delay;
      current = trial;
      const spare = live;
      live = assembler.live;
      assembler.live = spare;
      if (
        isNew &&
        !front.some((point) => point.transistors <= trial.transistors && point.delay <= trial.delay)
      ) {
        front = frontOf([...front, { ...trial, genes: layout.genes.slice() }]);
      }
    }
    if (maxDelay !== undefined) price *= current.delay > maxDelay ? PRICE_STEP : 1 / PRICE_STEP;
    if (maxCost !== undefined) price *= current.transistors > maxCost ? 1 / PRICE_STEP : PRICE_STEP;
    price = Math.min(Math.max(price, job.price / 100), job.price * 100);
    yield step / steps;
  }
  return front.map(({ genes }) => {
    layout.genes.set(genes);
    return assembler.solution();
  });
}
