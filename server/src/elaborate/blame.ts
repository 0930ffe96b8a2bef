import type { Span } from '../common/place';
import { FIRST_NODE, type LogicGraph } from './bits/graph';

/** A netlist has a place for each gate. Past this many, those with few nodes are left out. */
const MOST_PLACES = 100_000;
const FEW_NODES = 16;

/** How much of a limit each place has used. The place that crosses a limit is seldom its cause. */
export class Usage {
  total = 0;
  private readonly byToken = new Map<number, { readonly where: Span; amount: number }>();

  add(where: Span, amount: number): void {
    this.total += amount;
    const known = this.byToken.get(where.first);
    if (known) known.amount += amount;
    else this.byToken.set(where.first, { where, amount });
  }

  /** Adds each node to its site. */
  addNodes({ sites }: LogicGraph): this {
    for (let start = FIRST_NODE, end = start; start < sites.length; start = end) {
      while (sites[end] === sites[start]) end++;
      const isListed = this.byToken.size < MOST_PLACES || this.byToken.has(sites[start].first);
      if (isListed || end - start > FEW_NODES) this.add(sites[start], end - start);
    }
    return this;
  }

  /** Of equals, the last. */
  heaviest(): Span | undefined {
    let most: { where: Span; amount: number } | undefined;
    for (const each of this.byToken.values()) if (each.amount >= (most?.amount ?? 0)) most = each;
    return most?.where;
  }
}
