// Energy depends on the data and takes a simulation to tell, so this search tries few designs: the
// front of size and delay, and the architectures that the generator knows.
import { undominated } from '../common/pareto';
import { UsageError } from '../common/usage-error';
import { choices, defaultArchitecture } from './architectures';
import type { Search } from './optimize';
import { flagsOf } from './plan';
import { refinements } from './refinements';
import type { FrontPoint, Generated, GenerateRequest, OptimizeRequest } from './results';
import { boundOf } from './search/bound';
import { descend, type Setting } from './search/descent';

export interface EnergySearchTools {
  generate(request: GenerateRequest): Generated;
  /** With its energy. */
  measure(generated: Generated): Promise<Omit<FrontPoint, 'encoding'>>;
}

const FRONT_POINTS_TRIED = 8;
const ROUNDS = 3;
/** Far above any energy, so that a design outside the bound is only ever on the way to one inside. */
const OUT_OF_BOUND = 1e30;

const orNone = (table: object): (string | undefined)[] => [undefined, ...Object.keys(table)];

/** Gating is left out: it adds a clock, and so changes the ports. */
function optionsFor({ unsigned }: OptimizeRequest): Record<string, (string | undefined)[]> {
  return {
    fullAdder: orNone(refinements.fullAdder),
    encoding: Object.keys(choices.encoding),
    representation: unsigned
      ? []
      : orNone(refinements.representation).filter((name) => name !== 'twos'),
    reduction: Object.keys(choices.reduction),
    flow: orNone(refinements.flow),
    adder: Object.keys(choices.adder),
  };
}

function spread({ front, best }: Search): FrontPoint[] {
  const step = (front.length - 1) / (FRONT_POINTS_TRIED - 1);
  const picked = Array.from(
    { length: FRONT_POINTS_TRIED },
    (_, at) => front[Math.round(at * step)],
  );
  return [...new Set([...picked, best ?? front[0]])];
}

/** `bySize` is the search for size and delay under the same bound. */
export async function optimizeEnergy(
  tools: EnergySearchTools,
  request: OptimizeRequest,
  bySize: Search,
  onProgress?: (share: number) => void,
): Promise<Search> {
  const { width, unsigned, library, top } = request;
  const bound = boundOf(request, bySize.units);
  const options = optionsFor(request);
  const mostTrials = FRONT_POINTS_TRIED + ROUNDS * Object.values(options).flat().length;
  const tried = new Map<FrontPoint, () => Generated>();
  const scoreOf = (point: FrontPoint): number => {
    const figure = bound ? (point[bound.on] ?? 0) : 0;
    return bound && figure > bound.limit ? OUT_OF_BOUND * figure : (point.energy ?? 0);
  };
  const attempt = async (
    write: () => Generated,
    about: Pick<FrontPoint, 'encoding' | 'flags'>,
  ): Promise<number> => {
    const point = { ...(await tools.measure(write())), ...about };
    tried.set(point, write);
    onProgress?.(Math.min(1, tried.size / mostTrials));
    return scoreOf(point);
  };
  const attemptSetting = async (setting: Setting): Promise<number> => {
    const wanted = { width, unsigned, library, top, ...setting };
    const about = { encoding: setting.encoding ?? '', flags: flagsOf(wanted) };
    try {
      return await attempt(() => tools.generate(wanted), about);
    } catch (error) {
      // Not every pair of choices goes together.
      if (error instanceof UsageError) return Infinity;
      throw error;
    }
  };

  for (const point of spread(bySize))
    await attempt(() => bySize.write(point), { encoding: point.encoding });
  await descend(options, defaultArchitecture, ROUNDS, attemptSetting);

  const points = [...tried.keys()].sort((a, b) => scoreOf(a) - scoreOf(b) || a.delay - b.delay);
  const best = points.slice(0, 1).find((point) => scoreOf(point) < OUT_OF_BOUND);
  const against = bound?.on ?? 'delay';
  const figuresOf = (point: FrontPoint): number[] => [point[against] ?? 0, point.energy ?? 0];
  // A choice that changes nothing gives the same design again.
  const front = undominated(points, figuresOf).filter(
    (point, at, all) =>
      at === all.findIndex((other) => figuresOf(other).join() === figuresOf(point).join()),
  );
  return {
    ...bySize,
    front: [...new Set([...front, ...(best ? [best] : [])])].sort((a, b) => a.delay - b.delay),
    best,
    write: (point) => (tried.get(point) ?? (() => bySize.write(point)))(),
  };
}
