import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { choices } from './architectures';
import { Design } from './design';
import type { Kit } from './kit';
import { commandOf, operandsOf, titleOf, topOf } from './request';
import type { FrontPoint, Generated, OptimizeRequest } from './results';
import { frontOf, type AnnealJob } from './search/anneal';
import { problemOf, realise } from './search/bridge';
import type { Problem, Solution } from './search/problem';

type EncodingName = keyof typeof choices.encoding;

export interface Search {
  /** The designs that no other beats in both cost and delay, fastest first. */
  readonly front: readonly FrontPoint[];
  /** The best within the bound, absent if none is. Without a bound, the least transistors × delay. */
  readonly best?: FrontPoint;
  write(point: FrontPoint): Generated;
}

export type RunAnneal = (job: AnnealJob, onStep: (share: number) => void) => Promise<Solution[]>;

/** What a unit of delay is worth in each run, for a library whose inverter has as many transistors as delay. */
const FRONT_PRICES = [0.15, 1.5, 4, 9, 20, 60];
const BOUND_PRICES = [1.5, 3, 12, 24];
/** Each encoding gets a trial of this share of a run, and the best goes on. */
const TRIAL_SHARE = 0.04;
const STEPS_PER_BIT = 7000;
/** Steps times bits, which is about the time that a run takes. */
const MOST_WORK = 2e8;
const MOST_POINTS = 40;

function stepsFor({ sources }: Problem, effort: number): number {
  return Math.ceil(effort * Math.min(STEPS_PER_BIT * sources.length, MOST_WORK / sources.length));
}

/** Lower is better. Breaking the bound outweighs everything else. */
function scoreOf(
  { transistors, delay }: Omit<FrontPoint, 'encoding'>,
  { maxDelay, maxTransistors }: OptimizeRequest,
  price: number,
): number {
  if (maxDelay !== undefined) return transistors + 1e9 * Math.max(0, delay - maxDelay);
  if (maxTransistors !== undefined) return delay + 1e9 * Math.max(0, transistors - maxTransistors);
  return transistors + price * delay;
}

function least<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => (score(item) < score(best) ? item : best));
}

/** Drops the points that are closest to their neighbours, but never the ends or `best`. */
function thinned<Point extends FrontPoint>(
  all: readonly Point[],
  best: Point | undefined,
): Point[] {
  const front = [...all];
  const gap = (index: number): number =>
    front[index] === best
      ? Infinity
      : (front[index + 1].delay - front[index].delay) *
        (front[index - 1].transistors - front[index].transistors);
  while (front.length > MOST_POINTS) front.splice(least([...front.keys()].slice(1, -1), gap), 1);
  return front;
}

export async function optimize(
  kit: Kit,
  request: OptimizeRequest,
  run: RunAnneal,
  onProgress?: (share: number) => void,
): Promise<Search> {
  const { maxDelay, maxTransistors, seed = 1, effort = 1 } = request;
  if (maxDelay !== undefined && maxTransistors !== undefined) {
    throw new UsageError(
      l10n.t(
        'Bound either the delay or the transistors: the search makes the other as small as it can.',
      ),
    );
  }
  const operands = operandsOf(request);
  const isBounded = (maxDelay ?? maxTransistors) !== undefined;
  const candidates = (Object.keys(choices.encoding) as EncodingName[]).map((encoding) => ({
    encoding,
    problem: problemOf(kit, operands, choices.encoding[encoding]),
  }));
  const prices = (isBounded ? BOUND_PRICES : FRONT_PRICES).map(
    (price) => (price * kit.inverter.transistors) / kit.inverter.delay,
  );
  const shares = prices.map(() => 0);
  const found = await Promise.all(
    prices.map(async (price, index) => {
      const attempt = async (
        { encoding, problem }: (typeof candidates)[number],
        share: number,
      ): Promise<(Solution & FrontPoint)[]> => {
        const before = shares[index];
        const job = {
          problem,
          price,
          maxDelay,
          maxTransistors,
          seed: seed * prices.length + index,
          steps: stepsFor(problem, effort * share),
        };
        const solutions = await run(job, (done) => {
          shares[index] = before + (done * share) / (1 + TRIAL_SHARE * candidates.length);
          onProgress?.(shares.reduce((sum, each) => sum + each) / shares.length);
        });
        return solutions.map((solution) => ({ ...solution, encoding }));
      };
      const trials: (Solution & FrontPoint)[] = [];
      for (const candidate of candidates) trials.push(...(await attempt(candidate, TRIAL_SHARE)));
      const { encoding } = least(trials, (point) => scoreOf(point, request, price));
      return [
        ...trials,
        ...(await attempt(
          least(candidates, (each) => Number(each.encoding !== encoding)),
          1,
        )),
      ];
    }),
  );

  const all = frontOf(found.flat());
  const allowed = all.filter(
    ({ delay, transistors }) =>
      delay <= (maxDelay ?? Infinity) && transistors <= (maxTransistors ?? Infinity),
  );
  const best =
    allowed.length === 0
      ? undefined
      : least(allowed, (point) =>
          isBounded ? scoreOf(point, request, 0) : point.transistors * point.delay,
        );
  const front = thinned(all, best);
  const points = front.map(({ transistors, delay, encoding }) => ({
    transistors,
    delay,
    encoding,
  }));
  return {
    front: points,
    best: best && points[front.indexOf(best)],
    write(point) {
      const solution = front[points.indexOf(point)];
      const design = new Design(topOf(request), operands, kit);
      realise(design, choices.encoding[point.encoding as EncodingName], solution);
      const flags = {
        'max-delay': maxDelay,
        'max-transistors': maxTransistors,
        seed,
        effort: request.effort,
        pick: solution === best ? undefined : point.delay,
      };
      return {
        top: design.name,
        verilog: design.text([titleOf(operands), `  ${commandOf('optimize', request, flags)}`]),
      };
    },
  };
}
