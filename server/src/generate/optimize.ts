import type { Library } from '../cells/cell';
import type { Units } from '../common/units';
import { choices } from './architectures';
import type { Characteriser } from './characteriser';
import { Design } from './design';
import { commandOf, operandsOf, titleOf, topOf } from './request';
import type { FrontPoint, Generated, OptimizeRequest } from './results';
import { frontOf, ownCost, type AnnealJob } from './search/anneal';
import { boundOf, type SearchBound } from './search/bound';
import { problemOf, realise } from './search/bridge';
import type { Problem, Solution } from './search/problem';

/** The others trade transistors and delay for energy, which the search does not see. */
const ENCODINGS = ['simple', 'booth4', 'negate-first'] as const;
type EncodingName = (typeof ENCODINGS)[number];

export interface Search {
  /** Its name. */
  readonly library: string;
  readonly units: Units;
  /** The designs that no other beats in both cost and delay, fastest first. */
  readonly front: readonly FrontPoint[];
  /** The best within the bound, absent if none is. Without a bound, the least cost × delay. */
  readonly best?: FrontPoint;
  write(point: FrontPoint): Generated;
}

export interface SearchTools {
  readonly characteriser: Characteriser;
  readonly library: Library;
  run(job: AnnealJob, onStep: (share: number) => void): Promise<Solution[]>;
  /** What `analyze` gives for the text. */
  measure(verilog: string): Promise<Omit<FrontPoint, 'encoding'>>;
}

/** With the search's own figures, until it is measured. */
interface Found extends Solution {
  readonly encoding: EncodingName;
}

interface Measured extends FrontPoint {
  readonly found: Found;
}

/** What a unit of delay is worth in each run, for a library whose inverter has as many transistors as delay. */
const FRONT_PRICES = [0.15, 1.5, 4, 9, 20, 60];
const BOUND_PRICES = [1.5, 3, 12, 24];
/** Each encoding gets a trial of this share of a run, and the best goes on. */
const TRIAL_SHARE = 0.04;
const STEPS_PER_BIT = 7000;
/** Steps times bits, which is about the time that a run takes. */
const MOST_WORK = 2e8;
const MOST_POINTS = 40;
/** Of each run, where designs have to be measured. Large ones get fewer, by the bits of the partial products. */
const MEASURED = { most: 40, least: 4, bits: 20_000 };
/** The runs aim this far inside a bound on delay, since load moves each design differently. */
const MARGINS = [1, 0.94, 0.97, 0.9];

function stepsFor({ sources }: Problem, effort: number): number {
  return Math.ceil(effort * Math.min(STEPS_PER_BIT * sources.length, MOST_WORK / sources.length));
}

type Limits = Pick<AnnealJob, 'maxDelay' | 'maxCost'>;

/** Lower is better. Breaking the bound outweighs everything else. */
function scoreOf(
  { transistors, delay }: Solution,
  { maxDelay, maxCost }: Limits,
  price: number,
): number {
  if (maxDelay !== undefined) return transistors + 1e9 * Math.max(0, delay - maxDelay);
  if (maxCost !== undefined) return delay + 1e9 * Math.max(0, transistors - maxCost);
  return transistors + price * delay;
}

/** The bound in the search's own terms, going by how one design's figures compare with its real ones. */
function limitsOf(bound: SearchBound | undefined, sample?: Measured, margin = 1): Limits {
  if (!bound) return {};
  const { on, limit } = bound;
  const own = sample?.found[on === 'delay' ? 'delay' : 'transistors'];
  const ratio = (own ?? 1) / (sample?.[on] ?? 1) || 1;
  return on === 'delay' ? { maxDelay: limit * ratio * margin } : { maxCost: limit * ratio };
}

function least<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => (score(item) < score(best) ? item : best));
}

/** Drops the points that are closest to their neighbours, but never the ends or `best`. */
function thinned<Point extends { readonly delay: number }>(
  all: readonly Point[],
  costOf: (point: Point) => number,
  most: number,
  best: Point | undefined,
): Point[] {
  const front = [...all];
  const gap = (index: number): number =>
    front[index] === best
      ? Infinity
      : (front[index + 1].delay - front[index].delay) *
        (costOf(front[index - 1]) - costOf(front[index]));
  while (front.length > most) front.splice(least([...front.keys()].slice(1, -1), gap), 1);
  return front;
}

function chosenFront(
  points: readonly Measured[],
  bound: SearchBound | undefined,
): { front: Measured[]; best?: Measured } {
  // Where the library has both measures, the one that is bounded decides what beats what.
  const sizeOf = (point: FrontPoint): number =>
    bound?.on === 'area' ? (point.area ?? 0) : point.cost;
  const all = frontOf(points, sizeOf);
  const allowed = all.filter((point) => !bound || (point[bound.on] ?? 0) <= bound.limit);
  const score = ({ cost, delay }: FrontPoint): number =>
    !bound ? cost * delay : bound.on === 'delay' ? cost : delay;
  const best = allowed.length === 0 ? undefined : least(allowed, score);
  return { front: thinned(all, sizeOf, MOST_POINTS, best), best };
}

export async function optimize(
  tools: SearchTools,
  request: OptimizeRequest,
  onProgress?: (share: number) => void,
): Promise<Search> {
  const { characteriser, library } = tools;
  const { seed = 1, effort = 1 } = request;
  const bound = boundOf(request, library.units);
  const operands = operandsOf(request);
  // With one delay for each cell, the search adds up exactly what the engine does.
  const isExact = !library.electrical;
  const designOf = (found: Found): Design => {
    const design = new Design(topOf(request), operands, characteriser);
    realise(design, choices.encoding[found.encoding], found);
    return design;
  };
  const measured = async (found: Found): Promise<Measured> => {
    const { transistors, delay, encoding } = found;
    const figures = isExact
      ? { cost: transistors, transistors, delay }
      : await tools.measure(designOf(found).text([]));
    return { ...figures, encoding, found };
  };

  const candidates = ENCODINGS.map((encoding) => ({
    encoding,
    problem: problemOf(characteriser, operands, choices.encoding[encoding]),
  }));
  const { scale } = candidates[0].problem;
  const prices = (bound ? BOUND_PRICES : FRONT_PRICES).map(
    (price) => (price * scale.cost) / scale.delay,
  );
  const shares = prices.map(() => 0);
  const mostMeasured = Math.min(
    Math.max(Math.floor(MEASURED.bits / (operands.a * operands.b)), MEASURED.least),
    MEASURED.most,
  );

  async function searchAt(price: number, index: number): Promise<Measured[]> {
    const attempt = async (
      { encoding, problem }: (typeof candidates)[number],
      limits: Limits,
      share: number,
    ): Promise<Found[]> => {
      const before = shares[index];
      const steps = stepsFor(problem, effort * share);
      const job = { problem, price, ...limits, seed: seed * prices.length + index, steps };
      const solutions = await tools.run(job, (done) => {
        shares[index] = before + (done * share) / (1 + TRIAL_SHARE * candidates.length);
        onProgress?.(shares.reduce((sum, each) => sum + each) / shares.length);
      });
      return solutions.map((solution) => ({ ...solution, encoding }));
    };
    let limits = limitsOf(bound);
    const leaderOf = (all: readonly Found[]): Found =>
      least(all, (each) => scoreOf(each, limits, price));
    const found: Found[] = [];
    for (const candidate of candidates)
      found.push(...(await attempt(candidate, limits, TRIAL_SHARE)));
    if (bound && !isExact)
      limits = limitsOf(bound, await measured(leaderOf(found)), MARGINS[index]);
    const { encoding } = leaderOf(found);
    const chosen = least(candidates, (each) => Number(each.encoding !== encoding));
    found.push(...(await attempt(chosen, limits, 1)));

    const front = frontOf(found, ownCost);
    const points: Measured[] = [];
    for (const each of isExact ? front : thinned(front, ownCost, mostMeasured, leaderOf(front)))
      points.push(await measured(each));
    return points;
  }

  const { front, best } = chosenFront((await Promise.all(prices.map(searchAt))).flat(), bound);
  const points = front.map(({ cost, transistors, area, delay, encoding }): FrontPoint => ({
    cost,
    transistors,
    area,
    delay,
    encoding,
  }));
  return {
    library: library.name,
    units: library.units,
    front: points,
    best: best && points[front.indexOf(best)],
    write(point) {
      const chosen = front[points.indexOf(point)];
      const design = designOf(chosen.found);
      const flags = {
        'max-delay': request.maxDelay,
        'max-transistors': request.maxTransistors,
        'max-area': request.maxArea,
        seed,
        effort: request.effort,
        pick: chosen === best ? undefined : point.delay,
      };
      return {
        top: design.name,
        verilog: design.text([titleOf(operands), `  ${commandOf('optimize', request, flags)}`]),
      };
    },
  };
}
