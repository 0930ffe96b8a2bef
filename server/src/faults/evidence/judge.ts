import { copiesOf, inversion } from './changes';
import { sensitivity } from './inversions';
import type { Lead } from './model';
import {
  ALL_LANES,
  compute,
  countLanes,
  PATCH_STRIDE,
  type PatchableNetwork,
  type Patch,
} from './network';
import type { Member, FaultSite } from './sites';

/** What a vector counts for when it takes one more copy of a site to repair it. */
const FURTHER_COPY = 0.8;
/** How far the vectors that speak against a change may outnumber those that speak for it. */
const DOUBT_ALLOWED = 2;

/** Weighs sites and changes against the vectors. */
export class Judge {
  /** The values of the first batch, in which every vector fails. */
  readonly values: Int32Array;
  private readonly counted: number;

  constructor(
    private readonly network: PatchableNetwork,
    private readonly batches: readonly Int32Array[],
    private readonly repaired: Int32Array,
    failing: number,
  ) {
    this.values = batches[0];
    this.counted = failing >= 32 ? ALL_LANES : (1 << failing) - 1;
  }

  /** For each copy, the failing vectors that inverting it alone repairs. */
  masksOf(members: readonly Member[], kind: FaultSite['kind']): number[] {
    const { network, repaired, values } = this;
    return copiesOf(members, kind).map((at) =>
      kind === 'gate' ? repaired[at] : repaired[at >> 1] & sensitivity(network, at, values),
    );
  }

  /** Inverts the site's copies one at a time, best first, and all together. */
  lead({ module, first, last, kind, members }: FaultSite, alsoTogether: boolean): Lead {
    const masks = this.masksOf(members, kind);
    let [open, score, firstCopy] = [this.counted, 0, 0];
    for (let worth = 1; open !== 0; worth *= FURTHER_COPY) {
      const gains = masks.map((mask) => countLanes(mask & open));
      const best = gains.reduce((most, gain, copy) => (gain > gains[most] ? copy : most), 0);
      if (gains[best] === 0) break;
      if (worth === 1) firstCopy = best;
      score += gains[best] * worth;
      open &= ~masks[best];
    }
    let repaired = countLanes(this.counted & ~open);
    if (alsoTogether && masks.length > 1) {
      const { patch } = inversion(this.network, members, kind);
      const together = countLanes(this.counted & ~this.network.wrongWith(patch, this.values));
      [score, repaired] = [Math.max(score, together), Math.max(repaired, together)];
    }
    const [{ layout }] = members;
    const member = members.at(Math.floor(firstCopy / layout.bases.length));
    const { signal } = member?.layout === layout ? member : members[0];
    const isWiring = kind === 'wiring' || kind === 'output';
    return {
      module,
      first,
      last,
      signal,
      repaired,
      isWiring,
      score: score / countLanes(this.counted),
    };
  }

  repairsAll(patch: Patch): boolean {
    return (
      this.isPromising(patch) &&
      this.batches.every((values) => this.network.wrongWith(patch, values) === 0)
    );
  }

  /**
   * Rules out most changes without simulating them. A repair alters some node in each failing vector,
   * and where it alters just one, inverting that node should repair the vector. That is only a rule of
   * thumb with several copies, of which one may set off the next, as in a carry chain.
   */
  private isPromising(patch: Patch): boolean {
    const { values, repaired } = this;
    let [once, twice, helped] = [0, 0, 0];
    for (let at = 0; at < patch.length; at += PATCH_STRIDE) {
      const node = patch[at];
      const altered =
        values[node] ^ compute(patch[at + 1], values[patch[at + 2]], values[patch[at + 3]]);
      twice |= once & altered;
      once |= altered;
      helped |= altered & repaired[node];
    }
    if (once !== ALL_LANES) return false;
    if (patch.length === PATCH_STRIDE) return helped === ALL_LANES;
    return countLanes(~twice & ~helped) <= 2 * countLanes(~twice & helped) + DOUBT_ALLOWED;
  }
}
