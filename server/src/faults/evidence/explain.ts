import { inversion, otherOperators, otherSources, swapped, type Trial } from './changes';
import { withChecker } from './checker';
import { repairsByInversion } from './inversions';
import { Judge } from './judge';
import { flatDesign } from './layout';
import type { Evidence, FaultJob, Lead, Repair } from './model';
import { countLanes, type PatchableNetwork } from './network';
import { partsOf, Sites, type Instantiation, type Member, type FaultSite } from './sites';
import { batchesOf, gatherVectors } from './vectors';

const MOST_LEADS = 400;
const MOST_REPAIRS = 64;
const WITNESSES = 32;
/** Once there is a repair, only sites with this share of the best score are searched for others. */
const RIVAL_SCORE = 0.8;
/** Of 32 failing vectors, how many a part of a site must repair by inversion to be searched. */
const LEAST_LANES_FOR_A_PART = 12;
/** The shares of the time left that the first steps may take. */
const TIME_FOR = { vectors: 0.15, inversions: 0.5, leads: 0.5 };

function* trialsAt(
  network: PatchableNetwork,
  { kind }: FaultSite,
  members: readonly Member[],
  values: Int32Array,
): Generator<Trial> {
  if (kind === 'output') return;
  yield inversion(network, members, kind);
  yield* kind === 'gate'
    ? otherOperators(network, members)
    : otherSources(network, members, values);
}

function* swapsIn(network: PatchableNetwork, { ports }: Instantiation): Generator<Trial> {
  const sites = [...ports.values()];
  for (const [index, one] of sites.entries()) {
    for (const other of sites.slice(index + 1)) {
      if (one.kind === other.kind && one.members.length === other.members.length)
        yield swapped(network, one, other);
    }
  }
}

interface ScoredSite {
  readonly site: FaultSite;
  readonly lead: Lead;
}

type Attempt = Omit<Repair, 'change'> & { readonly trials: Iterable<Trial> };

/** Whole sites, best first; then swapped connections; then parts of sites. */
function* attempts(
  network: PatchableNetwork,
  judge: Judge,
  ranked: readonly ScoredSite[],
  instantiations: Iterable<Instantiation>,
  isRepaired: () => boolean,
): Generator<Attempt> {
  const attempt = (site: FaultSite, members: readonly Member[]): Attempt => {
    const { module, first, last, kind } = site;
    const trials = trialsAt(network, site, members, judge.values);
    return {
      module,
      first,
      last,
      isWiring: kind === 'wiring',
      isPartial: members !== site.members,
      trials,
    };
  };
  const isOutdone = ({ score }: Lead): boolean =>
    isRepaired() && score < ranked[0].lead.score * RIVAL_SCORE;

  for (const { site, lead } of ranked) {
    if (isOutdone(lead)) break;
    const hasOneCopy = site.members.length === 1 && site.members[0].layout.bases.length === 1;
    if (!hasOneCopy || lead.score === 1) yield attempt(site, site.members);
  }
  for (const instantiation of instantiations) {
    const { module, first, last } = instantiation;
    yield {
      module,
      first,
      last,
      isWiring: true,
      isPartial: false,
      trials: swapsIn(network, instantiation),
    };
  }
  for (const { site, lead } of ranked) {
    if (isOutdone(lead)) break;
    for (const part of partsOf(site)) {
      const repaired = judge.masksOf(part, site.kind).reduce((lanes, mask) => lanes | mask);
      if (countLanes(repaired) >= LEAST_LANES_FOR_A_PART) yield attempt(site, part);
    }
  }
}

/** Finds the places that explain a design's failing vectors, and yields the share that is done. */
export function* explainFailures(job: FaultJob): Generator<number, Evidence> {
  const { spec, deadline } = job;
  const after = (share: number): number => Date.now() + (deadline - Date.now()) * share;
  const design = flatDesign(job.modules, job.cells);
  yield 0;
  const checked = withChecker(design, spec);
  const { network } = checked;
  const inputOf = new Map(design.inputs.map((node, input) => [node, input]));
  const operands = spec.inputs.map(({ bits }) =>
    bits.flatMap((bit) => inputOf.get(design.portBits[bit]) ?? []),
  );
  const vectors = yield* gatherVectors(
    network,
    operands,
    job.counterexample,
    after(TIME_FOR.vectors),
  );
  const [failing, passing] = [vectors.failing, vectors.passing].map((list) =>
    list.slice(0, WITNESSES).map(({ bits }) => bits),
  );
  if (failing.length === 0) return { failing, passing, leads: [], repairs: [] };

  const failingBatches = batchesOf(network, vectors.failing);
  const column = checked.differs.findIndex((node) =>
    failingBatches.some((values) => values[node] !== 0),
  );
  const batches = [...failingBatches, ...batchesOf(network, vectors.passing)];
  const repaired = yield* repairsByInversion(
    checked,
    design.codes.length,
    batches[0],
    column,
    after(TIME_FOR.inversions),
  );
  const judge = new Judge(network, batches, repaired, failing.length);
  const sites = new Sites(design.layouts);
  yield* sites.collect((node) => repaired[node] !== 0);

  const scored: ScoredSite[] = [];
  const leadsEnd = after(TIME_FOR.leads);
  for (const site of sites.all.values()) {
    scored.push({ site, lead: judge.lead(site, Date.now() < leadsEnd) });
    yield 0.5;
  }
  scored.sort((x, y) => y.lead.score - x.lead.score);

  const repairs: Repair[] = [];
  const all = attempts(
    network,
    judge,
    scored,
    sites.instantiations.values(),
    () => repairs.length > 0,
  );
  search: for (const { trials, ...where } of all) {
    for (const { change, patch } of trials) {
      if (Date.now() > deadline || repairs.length === MOST_REPAIRS) break search;
      if (judge.repairsAll(patch)) repairs.push({ ...where, change });
    }
    yield 0.75;
  }
  const leads = scored
    .slice(0, MOST_LEADS)
    .flatMap(({ lead }) => (lead.repaired > 0 ? [lead] : []));
  return { failing, passing, column, leads, repairs };
}
